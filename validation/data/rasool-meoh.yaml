# Rasool's methanol option at 4,000 NM (section 5.2).
extends: _rasool
name: Methanol
components:
  plant:
    technology: methanol_synthesis
    capacity: 154.5 t/h
    feed_use: 0.2 kg/kg  # Table 2
    specific_energy: 0.4 kWh/kg  # Table 2
    capex: 2.9241 AUD/(kg/a)  # Table 2: 1 x 2.4855, and an assumed capacity factor of 85 %
    co2_price: 50 AUD/t  # Table 2
  # Tanks and ships are assumptions: the default catalogue's.
  export: {capacity: 82 kt, capex: 276 EUR2025/t, fixed_opex: 6.25 %/a}
  ships:
    distance: 4000 NM
    count: 2
    cost_share: 58.3 %
    capacity: 75 kt
    charter_rate: 20110 EUR2025/d  # 44 MEUR at 8 % over 15 years, and 5 % a year
    fuel_use: 0.2428 MWh/km
  import: {capacity: 225 kt, initial_fill: 90 %}
  buyer: {rate: 1353 kt/a}
uncertain:
  plant.capex: {follows: electrolyzer.capex, relative: true, low: 70 %, high: 120 %}
