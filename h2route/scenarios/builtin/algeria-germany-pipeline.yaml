# Wind and sun in the Algerian Sahara, piped to Germany as gas.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
# The wind farm is 4 % larger than that, so that it also covers the poor year of seed 1.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Algeria to Germany by pipeline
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
    capacity: 11.2 GW
    profile: {site: algeria}  # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    capacity: 8.237 GW
    profile: {site: algeria}  # or {latitude: 28, longitude: 3, capacity_factor: 24.5 %}

  electrolyzer:
    type: electrolyzer
    technology: pem      # or alkaline
    power: [wind, pv]    # in order of priority
    capacity: 9.131 GW   # power in

  compressor:            # from the electrolyzer's 30 bar to the pipeline's inlet
    type: compressor
    from: electrolyzer
    power: [wind, pv]    # it gets power before the electrolyzer does
    capacity: 269 t/h
    outlet_pressure: 70 bar

  grid:
    type: grid           # for the boosters on the way and for the cavern
    price: 90 EUR/MWh

  pipeline:              # its capacity follows from its size, its pressures and its boosters
    type: pipeline
    from: compressor
    power: grid
    length: 3538 km      # Algiers to Lohr am Main, as in Seeger et al. 2025
    diameter: 896.8 mm
    inlet_pressure: 70 bar
    outlet_pressure: 30 bar
    booster_spacing: 300 km
    # For a line shared with other shippers, add 'cost_share: 50 %'.

  cavern:                # in Germany. It evens out weeks and seasons
    type: storage
    technology: salt_cavern
    from: pipeline
    power: grid          # for its compressor
    capacity: 64.77 kt   # working gas

  industry:
    type: demand
    from: cavern
    rate: 1000 kt/a      # constant. 'profile' gives it a shape
