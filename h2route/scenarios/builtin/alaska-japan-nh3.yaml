# Wind at Sand Point in Alaska, shipped to Japan as ammonia and used there as it is.
# The weather is real: the typical year (TMY3) of Sand Point's airport, which ships with pvlib.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
# The wind farm is 1 % larger than that, so that it also covers the poor year of seed 1.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Alaska to Japan as ammonia, on real weather
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 3 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1                  # another seed is another year of outages
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  wind:
    type: wind
    capacity: 740.6 MW
    profile: {sample: sand_point}  # wind speed at 10 m, which the turbines below turn into power
    hub_height: 120 m

  battery:               # keeps the synthesis loop running through short lulls
    type: battery
    power: wind
    capacity: 349.1 MWh

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: wind
    capacity: 550.1 MW   # power in

  buffer:
    type: storage
    technology: lined_rock_cavern
    from: electrolyzer
    power: wind
    capacity: 1341 t     # working gas

  synthesis:
    type: converter
    technology: ammonia_synthesis
    from: buffer
    power: [wind, battery]
    capacity: 1009 t/d   # ammonia out

  export:
    type: terminal
    from: synthesis
    power: [wind, battery]
    port: Sand Point
    capacity: 19.42 kt
    closures:            # assumed: gales shut the port, mostly in winter
      share: 6 %
      spell: 24 h
      monthly: [2, 2, 1.5, 1, 0.5, 0.2, 0.2, 0.3, 0.8, 1.2, 1.8, 2]

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 2
    capacity: 5.762 kt   # the distance is that by sea between the two ports

  grid:
    type: grid           # Japanese power
    price: 110 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    port: Yokohama
    capacity: 11.06 kt

  power_station:
    type: demand
    from: import
    rate: 185 kt/a       # of ammonia. The summary gives its cost per tonne and per GJ
