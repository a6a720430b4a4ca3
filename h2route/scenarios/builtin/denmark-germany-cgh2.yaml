# Wind off Denmark, shipped as compressed hydrogen to a filling station and a works near Hamburg.
# No such ship has been built, so its costs are assumptions.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Denmark to Germany as compressed hydrogen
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
    capacity: 195.6 MW
    profile: {site: denmark-offshore}  # synthetic. For real weather: {file: ninja_wind.csv}

  grid:
    type: grid
    price:               # an assumed day, which repeats. For real prices: {file: entsoe.csv}
      unit: EUR/MWh
      values: [70, 65, 60, 60, 65, 85, 110, 120, 100, 80, 65, 55,
               50, 55, 65, 85, 110, 135, 140, 120, 100, 90, 80, 75]
    price_ceiling: 70 EUR/MWh  # above it, the electrolyzer runs on wind alone

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: [wind, grid]  # in order of priority
    capacity: 242.3 MW   # power in

  export:
    type: terminal
    from: electrolyzer
    power: [wind, grid]
    port: Esbjerg
    capacity: 191 t
    outlet_pressure: 250 bar   # it compresses what it loads to the ships' pressure

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 1
    capacity: 220.7 t
    loading_time: 12 h
    unloading_time: 12 h
    wait_at: anchor      # or berth

  import:
    type: terminal
    from: ships
    power: grid
    port: Brunsbuttel
    capacity: 22.36 t

  cavern:
    type: storage
    technology: salt_cavern
    from: import
    power: grid
    capacity: 2520 t     # working gas

  depot:                 # listed before the works, so it is served first
    type: storage
    from: cavern
    stage: distribution
    power: grid
    capacity: 0.4415 t
    outlet_pressure: 250 bar   # that of the trailers

  trailers:
    type: trucks
    from: depot
    count: 3
    distance: 90 km
    duty_hours: 16 h/d

  station_store:
    type: storage
    from: trailers
    power: grid
    capacity: 0.1006 t

  dispenser:
    type: compressor
    technology: diaphragm
    from: station_store
    power: grid
    capacity: 198.6 kg/h
    outlet_pressure: 875 bar   # filling to 700 bar needs more than that

  station:
    type: demand
    from: dispenser
    rate: 2.4 t/d
    pressure: 700 bar    # 'h2route check' refuses a route that does not reach it

  works:
    type: demand
    from: cavern
    rate: 20 kt/a
