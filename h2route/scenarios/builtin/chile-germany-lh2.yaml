# Wind power in the far south of Chile, shipped to Germany as liquid hydrogen.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Chile to Germany as liquid hydrogen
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
    capacity: 2.663 GW
    profile: {site: magallanes}  # synthetic. For real weather: {file: ninja_wind.csv}

  electrolyzer:
    type: electrolyzer
    technology: pem      # or alkaline
    power: wind          # one source, or a list in order of priority: [wind, grid]
    capacity: 1.96 GW    # power in

  buffer:                # carries the liquefier through short lulls
    type: storage
    technology: pressure_vessel  # or salt_cavern
    from: electrolyzer
    power: wind          # for its compressor
    capacity: 233.6 t

  liquefier:
    type: converter
    technology: h2_liquefaction
    from: buffer
    power: wind          # it gets power before the electrolyzer does
    capacity: 773 t/d    # liquid out

  export:
    type: terminal
    from: liquefier
    power: wind          # for its pumps and its vapour compressor
    capacity: 11.88 kt   # heel included
    berths: 1
    boil_off_to: liquefier  # or flare, vent or reliquefaction

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 4
    capacity: 5.707 kt
    distance: 14000 km   # one way; about Punta Arenas to Wilhelmshaven
    # They burn their boil-off, and buy fuel when it falls short. What the engines cannot use goes
    # to a combustion unit. To hire them instead of owning them, add 'technology: chartered', or a
    # rate of your own like 'charter_rate: 150000 EUR/d'.

  grid:
    type: grid           # German power, for the import side
    price: 90 EUR/MWh

  import:
    type: terminal
    from: ships
    power: grid
    capacity: 13.19 kt
    berths: 1
    boil_off_to: regasifier  # compressed and sent on with the gas

  regasifier:
    type: converter
    technology: lh2_regasification
    from: import
    power: grid
    capacity: 532.3 t/d

  pipeline:
    type: pipeline
    from: regasifier
    power: grid          # for its boosters
    length: 531 km       # the inland distance of Seeger et al. 2025
    diameter: 438.6 mm
    inlet_pressure: 50 bar

  industry:
    type: demand
    from: pipeline
    rate: 157 kt/a       # constant. 'profile' gives it a shape

uncertain:               # for 'h2route sensitivity'. The ranges are assumptions
  wind.capex: {relative: true, low: 80 %, high: 125 %}
  electrolyzer.capex: {relative: true, low: 55 %, high: 120 %}
  electrolyzer.specific_energy: {relative: true, low: 90 %, high: 105 %}
  liquid hydrogen plant:
    {keys: [liquefier.capex, export.capex, ships.capex, import.capex], relative: true,
     low: 80 %, high: 180 %}
  economics.discount_rate: {low: 6 %, high: 11 %}
