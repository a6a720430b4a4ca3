# Rasool et al. 2023 (doi:10.1016/j.enconman.2023.117010): exports from Dampier, delivered ex ship.
# The paper gives expected values: `h2route sensitivity NAME` prints ours, as the tree's mean.
# Capital is 2.4855 times the equipment's price (Table 2). Plants run flat out here, so their
# capacity factor of 85 % is a factor on capital.
format: 1
catalogue: none
economics:
  currency: AUD
  price_year: 2022  # assumption: the year before it was submitted
  discount_rate: 8 %  # assumption

components:
  grid:
    type: grid
    price: 50 AUD/MWh  # Table 2. Eq. 3 and 4 also charge it for the hours in which a plant stands.

  electrolyzer:
    type: electrolyzer
    technology: alkaline
    power: grid
    capacity: 1700 MW  # assumption: 2 GW at 85 %, which about fills one ship to Singapore
    specific_energy: 55 kWh/kg  # Table 2
    capex: 2924.1 AUD/kW  # Table 2: 1000 x 2.4855 / 0.85
    fixed_opex: 2 %/a  # Table 2
    lifetime: 25 a  # section 2
    stack_life: 90000 h  # Table 2
    stack_cost: 18.81 %  # Table 2: 550 AUD/kW

  plant:
    type: converter
    from: electrolyzer
    power: grid
    fixed_opex: 2 %/a  # assumption: as the electrolyzer
    lifetime: 25 a  # section 2

  export:
    type: terminal
    from: plant
    lifetime: 25 a  # section 2

  # Eq. 6 hires a ship for the days of a voyage. So `cost_share` is the part of the year for which
  # the fleet is under way or pumping.
  ships:
    type: ships
    from: export
    speed: 17 kn  # Table 1
    loading_time: 48 h  # assumption: Brändle et al. 2021, as given by Dogliani et al. 2024
    unloading_time: 48 h  # assumption: the same
    fuel_price: 700 EUR2024/t  # assumption: marine gas oil
    wait_at: anchor

  # The buyer's tanks, which cost nothing ex ship.
  import: {type: terminal, from: ships}

  buyer: {type: demand, from: import}

# Table 2, at 25, 50 and 25 % (section 5.2). The paper moves the capital of both plants as one input,
# and their efficiencies too.
uncertain:
  grid.price: {low: 30 AUD/MWh, high: 70 AUD/MWh}
  electrolyzer.capex: {relative: true, low: 90 %, high: 140 %}
  # 50 and 60 kWh/kg. The electrolyzer grows with it, so that the ships stay full.
  electrolyzer efficiency:
    keys: [electrolyzer.specific_energy, electrolyzer.capacity]
    relative: true
    low: 90.909 %
    high: 109.091 %
  ships.charter_rate: {relative: true, low: 70 %, high: 130 %}  # assumption
  ships.fuel_price: {relative: true, low: 70 %, high: 130 %}  # assumption
