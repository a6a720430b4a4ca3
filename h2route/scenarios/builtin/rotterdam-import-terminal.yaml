# An ammonia import terminal in Rotterdam. Other people's ships bring the cargoes, a cracker
# supplies hydrogen, and barges fetch ammonia for the Rhine. Flows, prices and rules are assumed.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Ammonia import terminal in Rotterdam
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # with a cargo list that starts on the first day, set it to 0 d
seed: 1                  # another seed is another year of arrivals, weather and outages
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  cargoes:
    type: arrivals
    carrier: NH3
    schedule: {every: 8 d, cargo: 25 kt}  # for your own list: {file: cargoes.xlsx}
    arrival_spread: 2 d
    port_time: 6 h
    unloading_time: 20 h
    price: 800 EUR/t     # delivered
    laytime: 42 h        # 36 h, which begin 6 h after the ship has arrived
    demurrage: 35000 EUR/d

  grid:
    type: grid
    price: 100 EUR/MWh

  import:
    type: terminal
    from: cargoes
    power: grid
    port: Rotterdam
    capacity: 86.34 kt
    entry: 05:00-23:00   # or daylight. 'tide' and 'weather' close the port too
    timezone: Europe/Amsterdam
    berths:
      jetty: {count: 1, for: cargoes, max_ship: 60 kt}
      barge_quay: {count: 1, for: barges, loading_rate: 250 t/h, capex: 6 MEUR}

  cracker:
    type: converter
    technology: ammonia_cracking
    from: import
    power: grid
    capacity: 304.2 t/d  # hydrogen out. With spare trains, for outages

  industry:
    type: demand
    from: cracker
    rate: 80 kt/a

  barges:
    type: liftings
    from: import
    schedule: {random: 36 h, cargo: 1.5 kt}
    port_time: 2 h
    laytime: 24 h
    demurrage: 4000 EUR/d
    longest_wait: 5 d    # what a barge has not loaded by then is unmet

  spot:
    type: demand
    from: import
    firm: false          # traders take the surplus, so that the next cargo finds room
    rate: 2000 t/d
    keep_stock: 55 %
