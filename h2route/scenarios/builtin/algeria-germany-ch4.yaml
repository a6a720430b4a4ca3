# Wind and sun in the Algerian Sahara, piped to Germany as methane and reformed there.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
# The wind farm is 5 % larger than that, so that it also covers the poor year of seed 1.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Algeria to Germany as methane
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
    capacity: 5.978 GW
    profile: {site: algeria}  # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    capacity: 3.335 GW
    profile: {site: algeria}

  local_grid:
    type: grid           # only for the methanation, when wind and sun fail
    price: 60 EUR/MWh

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: [wind, pv]    # in order of priority
    capacity: 4.454 GW   # power in

  buffer:
    type: storage
    technology: salt_cavern
    from: electrolyzer
    power: [wind, pv]
    capacity: 16790 t    # working gas

  methanation:
    type: converter
    technology: methanation
    from: buffer
    power: [wind, pv, local_grid]
    capacity: 2969 t/d   # methane out
    co2_price: 100 EUR/t

  grid:
    type: grid           # for the compressor stations on the way, and for Germany
    price: 90 EUR/MWh

  pipeline:              # its diameter is chosen for its capacity
    type: pipeline
    technology: new      # or repurposed, or offshore
    from: methanation
    power: grid
    length: 3538 km      # Algiers to Lohr am Main, as in Seeger et al. 2025
    capacity: 150.7 t/h

  cavern:                # in Germany. It evens out seasons and outages
    type: storage
    technology: salt_cavern  # or depleted_field, which is slower
    from: pipeline
    power: grid
    capacity: 72 kt      # working gas

  reformer:
    type: converter
    technology: methane_reforming
    from: cavern
    power: grid
    capacity: 1832 t/d   # hydrogen out. With spare trains, for outages

  industry:
    type: demand
    from: reformer
    rate: 305 kt/a       # constant. 'profile' gives it a shape
