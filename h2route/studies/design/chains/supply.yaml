format: 1
name: A route
catalogue: default       # what is not stated here. A run's own scenario.yaml lists it with sources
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
    capacity: 1 GW
    profile: 40 %        # a named site has synthetic weather. For real weather: {file: wind.csv}

  pv:
    type: pv
    capacity: 1 GW
    profile: 20 %

  battery:               # keeps the plants after the electrolyzer running through lulls
    type: battery
    power: [wind, pv]    # it charges on what all other users leave
    capacity: 100 MWh

  electrolyzer:
    type: electrolyzer
    technology: pem      # or alkaline
    power: [wind, pv]    # in order of priority
    capacity: 1 GW       # power in

  grid:
    type: grid           # at the destination. The plants at the origin have none
    price: 90 EUR/MWh    # an assumption

