# A Moroccan steelworks: alkaline stacks follow the wind and sun, solid-oxide ones run on the grid.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Alkaline and solid-oxide electrolysis for steel in Morocco
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  wind:
    type: wind
    capacity: 236.8 MW
    profile: {site: morocco}   # synthetic. For real weather: {file: weather.csv, column: wind}

  pv:
    type: pv
    capacity: 95.64 MW
    profile: {site: morocco}

  grid:
    type: grid
    price: 90 EUR/MWh

  alkaline:
    type: electrolyzer
    technology: alkaline
    power: [pv, wind]          # in order of priority
    capacity: 71.43 MW         # power in
    oxygen_price: 20 EUR/t     # the furnaces take it
    # For a cell model in place of the catalogue's curve, add
    # cell: {temperature: 80 C, pressure: 10 bar, current_density: 0.3 A/cm2}

  solid_oxide:                 # takes nine hours to start, so the grid keeps it running
    type: electrolyzer
    technology: soec
    power: [pv, wind, grid]
    capacity: 111.6 MW
    heat_from: bought          # steam from the works' waste heat. By default it is raised electrically
    heat_price: 10 EUR/MWh
    oxygen_price: 20 EUR/t

  compressor:                  # solid-oxide stacks work at 1 bar, the alkaline ones at 30
    type: compressor
    from: solid_oxide
    stage: production
    power: [pv, wind, grid]
    capacity: 3.454 t/h
    outlet_pressure: 30 bar

  cavern:                      # evens out weeks and seasons
    type: storage
    technology: salt_cavern
    from: [compressor, alkaline]
    power: [pv, wind, grid]
    capacity: 180 t            # working gas

  steelworks:
    type: demand
    from: cavern
    rate: 31.5 kt/a            # constant. 'profile' gives it a shape
