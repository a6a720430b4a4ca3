# Wind in Nova Scotia, shipped to Germany as methanol and reformed there.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Canada to Germany as methanol
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 3 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1                  # another seed is another year of weather and outages
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  wind:
    type: wind
    capacity: 1.691 GW
    profile: {site: canada}  # synthetic. For real weather: {file: ninja_wind.csv}

  local_grid:
    type: grid           # only for the synthesis and the terminal, when the wind fails
    price: 80 EUR/MWh

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: wind
    capacity: 0.9919 GW  # power in

  cavern:
    type: storage
    technology: salt_cavern
    from: electrolyzer
    power: wind
    capacity: 652200 m3  # its working gas and its pressures follow from volume and depth
    depth: 1200 m

  synthesis:
    type: converter
    technology: methanol_synthesis
    from: cavern
    power: [wind, local_grid]
    capacity: 1221 t/d   # methanol out
    co2_price: 100 EUR/t

  export:
    type: terminal
    from: synthesis
    power: [wind, local_grid]
    port: Halifax, Canada
    capacity: 93.34 kt

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 1
    capacity: 24.82 kt   # the distance is that by sea between the two ports

  grid:
    type: grid           # German power
    price: 90 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    port: Wilhelmshaven
    capacity: 39.32 kt

  reformer:
    type: converter
    technology: methanol_reforming
    from: import
    power: grid
    capacity: 238.9 t/d  # hydrogen out. With spare trains, for outages
    heat_from: feed      # it burns methanol. Or electric, or bought

  industry:
    type: demand
    from: reformer
    rate: 45 kt/a        # constant. 'profile' gives it a shape
