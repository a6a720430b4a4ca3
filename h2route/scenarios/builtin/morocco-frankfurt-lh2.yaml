# Wind and sun in southern Morocco, shipped as liquid hydrogen and trucked to an airport.
# The layout and the distances are those of the off-site case of Hoelzen et al. 2023.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Morocco to Frankfurt airport as liquid hydrogen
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
    capacity: 1.792 GW
    profile: {site: morocco}  # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    capacity: 907.3 MW
    profile: {site: morocco}  # or {latitude: 28, longitude: -10.5, capacity_factor: 21.5 %}

  electrolyzer:
    type: electrolyzer
    technology: pem      # or alkaline
    power: [wind, pv]    # in order of priority
    capacity: 1.256 GW   # power in

  buffer:                # evens out the day for the liquefier
    type: storage
    technology: pressure_vessel  # or salt_cavern
    from: electrolyzer
    power: [wind, pv]    # for its compressor
    capacity: 104.9 t

  liquefier:
    type: converter
    technology: h2_liquefaction
    from: buffer
    power: [wind, pv]    # it gets power before the electrolyzer does
    capacity: 503.1 t/d  # liquid out

  export:
    type: terminal
    from: liquefier
    power: [wind, pv]    # for its pumps and its vapour compressor
    capacity: 3.018 kt   # heel included
    berths: 1
    boil_off_to: liquefier  # or vent, or reliquefaction

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 4
    capacity: 1.647 kt
    distance: 3000 km    # one way

  grid:
    type: grid           # German power, for the pumps on the import side
    price: 90 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    capacity: 3.531 kt
    berths: 1
    bays: 6              # for trucks; any number if left out
    boil_off_to: flare   # or vent, or reliquefaction

  trucks:
    type: trucks
    from: import
    count: 75
    distance: 300 km     # one way
    duty_hours: 16 h/d   # two drivers a day

  tank:
    type: storage
    technology: tank
    from: trucks
    power: grid
    capacity: 202.2 t
    bays: 6

  refuelling:
    type: converter
    technology: lh2_refuelling
    from: tank
    capacity: 24 t/h

  airport:
    type: demand
    from: refuelling
    rate: 119 kt/a       # the yearly mean
    profile:             # an assumed shape. For your own: {file: demand.csv}
      curfew: 23:00-05:00
      timezone: Europe/Berlin
      monthly: [0.85, 0.85, 0.92, 1.0, 1.06, 1.1, 1.12, 1.12, 1.1, 1.06, 0.92, 0.88]
