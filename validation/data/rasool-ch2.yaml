# Rasool's compressed hydrogen option at 4,000 NM (section 5.2).
extends: _rasool
name: Compressed hydrogen
components:
  plant:
    type: compressor
    capacity: 30.91 t/h
    inlet_pressure: 30 bar  # assumption
    outlet_pressure: 250 bar  # assumption
    specific_energy: 3.2 kWh/kg  # Table 2: 2.4 at 75 %
    capex: 7.6477 AUD/(kg/a)  # Table 2: 2.8 x 2.4855 / 0.91, read as for the liquefier
  # Tanks and ships are assumptions: the default catalogue's.
  export: {capacity: 2200 t, capex: 581 USD2020/kg, fixed_opex: 1.5 %/a, berths: 2}
  ships:
    distance: 4000 NM
    count: 9
    cost_share: 97.3 %
    capacity: 2000 t
    charter_rate: 109900 EUR2024/d  # 300 MEUR at 8 % over 25 years, and 4 % a year
    fuel_use: 1487 MJ/km
  import: {capacity: 20 kt, initial_fill: 90 %, berths: 2}
  buyer: {rate: 270.7 kt/a}
uncertain:
  plant.capex: {follows: electrolyzer.capex, relative: true, low: 71.429 %, high: 142.857 %}
  plant.specific_energy: {follows: electrolyzer efficiency, relative: true, low: 66.667 %, high: 166.667 %}
