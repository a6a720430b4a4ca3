# As ammonia, which is not cracked. Each kilogram of hydrogen in it counts.
# Tanks and ships are assumptions: IEA 2019 and 2020, as given by Dogliani et al. 2024.
extends: _rasool
components:
  plant:
    technology: ammonia_synthesis
    capacity: 168.9 t/h  # all that the electrolyzer makes
    feed_use: 0.183 kg/kg  # Table 2
    specific_energy: 0.486 kWh/kg  # Table 2
    capex: 4.3862 AUD/(kg/a)  # Table 2: 1.5 x 2.4855 / 0.85
  export:
    capacity: 58 kt  # assumption: a cargo and a tenth
    capex: 1994 EUR2021/t  # assumption
    fixed_opex: 4 %/a  # assumption
  ships:
    capacity: 53 kt  # assumption
    charter_rate: 26860 EUR2021/d  # assumption: 76.1 MEUR at 8 % over 30 years, and 4 % a year
    fuel_use: 2500 MJ/km  # assumption
  import: {capacity: 160 kt, initial_fill: 90 %}
  buyer: {rate: 1479 kt/a}
uncertain:
  plant.capex: {follows: electrolyzer.capex, relative: true, low: 66.667 %, high: 113.333 %}  # 1 and 1.7 AUD/(kg/a)
