# Wind and sun in north-west Australia, shipped through Suez as LNG and used as methane.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Australia to Germany as LNG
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
    capacity: 3.278 GW
    profile: {site: australia}  # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    capacity: 4.177 GW
    profile: {site: australia}

  local_grid:
    type: grid           # for all but the electrolyzer, when wind and sun fail
    price: 120 EUR/MWh

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: [wind, pv]    # in order of priority
    capacity: 3.205 GW   # power in

  buffer:
    type: storage
    technology: lined_rock_cavern
    from: electrolyzer
    power: [wind, pv]
    capacity: 8353 t     # working gas

  methanation:
    type: converter
    technology: methanation
    from: buffer
    power: [wind, pv, local_grid]
    capacity: 2216 t/d   # methane out
    maintenance: {start: 2030-05-01}  # with the liquefier's, as no store lies between them

  liquefier:
    type: converter
    technology: ch4_liquefaction
    from: methanation
    power: [wind, pv, local_grid]
    capacity: 2577 t/d
    maintenance: {start: 2030-05-01}

  export:
    type: terminal
    from: liquefier
    power: [wind, pv, local_grid]
    port: Dampier
    capacity: 86.01 kt

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 2
    capacity: 49.33 kt
    # To sail round Africa, add 'avoid: suez'.

  grid:
    type: grid           # German power
    price: 90 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    port: Wilhelmshaven
    capacity: 84.22 kt
    boil_off_to: regasifier

  regasifier:
    type: converter
    technology: lng_regasification
    from: import
    power: grid
    capacity: 1949 t/d

  gas_grid:
    type: demand
    from: regasifier
    rate: 545 kt/a       # of methane. The summary gives its cost per tonne and per GJ
