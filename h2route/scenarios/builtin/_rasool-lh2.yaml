# As liquid hydrogen. Ships are assumptions: IEA 2019, as given by Dogliani et al. 2024.
extends: _rasool
components:
  plant:
    technology: h2_liquefaction
    capacity: 30.91 t/h  # all that the electrolyzer makes
    specific_energy: 9 kWh/kg  # Table 2
    # Table 2: 9 x 2.4855 / 0.85. It says per kW, which is plausible only per kg a year.
    capex: 26.317 AUD/(kg/a)
  export:
    capacity: 12 kt  # assumption: a cargo and a tenth
    capex: 41 USD2020/kg  # assumption: Hoelzen et al. 2023, Table 2
    fixed_opex: 2 %/a  # assumption: the same
  ships:
    capacity: 11 kt  # assumption
    charter_rate: 130200 EUR2021/d  # assumption: 368.9 MEUR at 8 % over 30 years, and 4 % a year
    fuel_use: 1487 MJ/km  # assumption
    boil_off: 0.2 %/d  # assumption
    boil_off_to: fuel  # assumption
  import: {capacity: 33 kt, initial_fill: 90 %}
uncertain:
  plant.capex: {follows: electrolyzer.capex, relative: true, low: 77.778 %, high: 122.222 %}  # 7 and 11
  plant.specific_energy: {follows: electrolyzer efficiency, low: 6 kWh/kg, high: 12 kWh/kg}
