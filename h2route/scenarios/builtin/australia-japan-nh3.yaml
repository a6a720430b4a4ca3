# Wind and sun in north-west Australia, shipped to Japan as ammonia and cracked there.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Australia to Japan as ammonia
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
    capacity: 1.115 GW
    profile: {site: australia}  # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    technology: fixed    # or tracking
    capacity: 1.488 GW
    profile: {site: australia}

  battery:               # keeps the synthesis loop running through calm nights
    type: battery
    power: [wind, pv]    # it charges on what all other users leave
    capacity: 67.02 MWh

  electrolyzer:
    type: electrolyzer
    technology: alkaline
    power: [wind, pv]    # in order of priority
    capacity: 1.03 GW    # power in

  buffer:
    type: storage
    technology: lined_rock_cavern
    from: electrolyzer
    power: [wind, pv]
    capacity: 3084 t     # working gas

  synthesis:
    type: converter
    technology: ammonia_synthesis
    from: buffer
    power: [wind, pv, battery]
    capacity: 2009 t/d   # ammonia out

  export:
    type: terminal
    from: synthesis
    power: [wind, pv, battery]  # for its pumps, and to reliquefy its boil-off
    port: Dampier        # or {latitude: -20.6, longitude: 116.7}
    capacity: 87.73 kt

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 1
    capacity: 43.53 kt   # the distance is that by sea between the two ports

  grid:
    type: grid           # Japanese power
    price: 110 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    port: Yokohama
    capacity: 80.23 kt

  cracker:
    type: converter
    technology: ammonia_cracking
    from: import
    power: grid
    capacity: 342.7 t/d  # hydrogen out. With spare trains, for outages
    heat_from: feed      # it burns ammonia. Or electric, or bought

  industry:
    type: demand
    from: cracker
    rate: 70 kt/a        # constant. 'profile' gives it a shape
