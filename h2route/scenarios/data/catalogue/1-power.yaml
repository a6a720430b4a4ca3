# A currency with a year, like USD2020, is converted to the scenario's currency and price year.
# "X, as given by Y" means that only Y was read. docs/catalogue.md lists the works in full.

- type: wind
  technology: onshore
  title: Onshore wind farm
  figures:
    capex:
      by_year: {2020: 1300 USD2020/kW, 2035: 1100 USD2020/kW, 2050: 900 USD2020/kW}
      source: Hoelzen et al. 2023, Table 2
    fixed_opex:
      by_year: {2035: 3.6 %/a, 2050: 2.8 %/a}
      source: Hoelzen et al. 2023, Table 2
    lifetime: {value: 25 a, source: "Hoelzen et al. 2023, Table 2"}

- type: pv
  technology: tracking
  title: Solar park with one-axis tracking
  figures:
    capex:
      by_year: {2020: 650 USD2020/kW, 2035: 600 USD2020/kW, 2050: 400 USD2020/kW}
      source: Hoelzen et al. 2023, Table 2
    fixed_opex: {value: 2.5 %/a, source: "Hoelzen et al. 2023, Table 2"}
    lifetime: {value: 30 a, source: "Hoelzen et al. 2023, Table 2"}

- type: grid
  technology: flat_price
  title: Electricity bought at one price
  figures:
    price: {value: 100 EUR2024/MWh, source: assumption}
