# Wind off Scotland, bound to an oil (LOHC), shipped to Rotterdam and freed there with waste heat.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Scotland to the Netherlands as LOHC
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1                  # another seed is another year of weather and outages
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  wind:
    type: wind
    technology: offshore
    capacity: 695.8 MW
    profile: {site: scotland-offshore}  # synthetic. For real weather: {file: ninja_wind.csv}

  grid:
    type: grid           # for all but the electrolyzer
    price: 90 EUR/MWh

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: wind
    capacity: 574.6 MW   # power in

  buffer:
    type: storage
    technology: pressure_vessel
    from: electrolyzer
    power: wind
    capacity: 24.54 t

  hydrogenation:
    type: converter
    technology: lohc_hydrogenation
    from: buffer
    power: [wind, grid]
    capacity: 7716 t/d   # loaded oil out, of which 5.6 % is hydrogen

  export:
    type: terminal       # the oil in tanks and ships is paid for as capital
    from: hydrogenation
    power: [wind, grid]
    port: Peterhead
    capacity: 46.08 kt

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 3
    capacity: 8.225 kt

  import:
    type: terminal
    from: ships
    power: grid
    port: Rotterdam
    capacity: 51.99 kt

  dehydrogenation:
    type: converter
    technology: lohc_dehydrogenation
    from: import
    power: grid
    capacity: 242.4 t/d  # hydrogen out. With spare trains, for outages
    heat_from: bought    # from a refinery. By default it burns a third of its hydrogen
    heat_price: 30 EUR/MWh
    outlet_pressure: 30 bar

  refinery:
    type: demand
    from: dehydrogenation
    rate: 48 kt/a        # constant. 'profile' gives it a shape
