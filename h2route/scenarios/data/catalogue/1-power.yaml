# A currency with a year, like USD2020, is converted to the scenario's currency and price year.
# "X, as given by Y" means that only Y was read. docs/reference/catalogue.md lists the works in full.

- type: wind
  technology: onshore
  title: Onshore wind farm
  figures:
    capex:
      by_year: {2020: 1300 USD2020/kW, 2035: 1100 USD2020/kW, 2050: 900 USD2020/kW}
      source: Hoelzen et al. 2023, Table 2
      low: {2024: 1041 USD2024/kW}
      high: {2050: 1286 EUR2025/kW}
      range_source: the world's mean (IRENA 2025); Danish Energy Agency, as given by PyPSA technology-data
    fixed_opex:
      by_year: {2035: 3.6 %/a, 2050: 2.8 %/a}
      source: Hoelzen et al. 2023, Table 2
    lifetime: {value: 25 a, source: "Hoelzen et al. 2023, Table 2"}
    hub_height:
      by_year: {2025: 120 m, 2050: 150 m}
      source: assumption for today; Hoelzen et al. 2023, A.2.1, for 2050
    power_curve: {value: iec_2, source: assumption}
    shear: {value: 0.14, source: "assumption: open land"}
    wake_loss: {value: 10 %, source: "Hoelzen et al. 2023, A.2.1"}

- type: wind
  technology: offshore
  title: Offshore wind farm
  figures:
    capex:
      by_year: {2020: 2900 USD2020/kW, 2035: 2500 USD2020/kW, 2050: 2250 USD2020/kW}
      source: Hoelzen et al. 2023, Table 2
      low: {2024: 2852 USD2024/kW}
      high: {2025: 4423 USD2025/kW}
      range_source: >-
        the world's mean (IRENA 2025); Coastal Virginia's 11.5 bn USD for 2.6 GW, as given by Virginia
        Business 2026
    fixed_opex:
      by_year: {2035: 3.2 %/a, 2050: 3.3 %/a}
      source: Hoelzen et al. 2023, Table 2
    lifetime: {value: 25 a, source: "Hoelzen et al. 2023, Table 2"}
    hub_height: {value: 150 m, source: "Hoelzen et al. 2023, A.2.1"}
    power_curve: {value: iea_15mw, source: "Hoelzen et al. 2023, A.2.1"}
    shear: {value: 0.11, source: "assumption: open sea"}
    wake_loss: {value: 10 %, source: "Hoelzen et al. 2023, A.2.1"}
    transmission_loss:
      value: 2.5 %
      source: Hoelzen et al. 2023, A.2.1, for 75 km of AC cable; assumed to reach the shore

- type: pv
  technology: tracking
  title: Solar park with one-axis tracking
  figures:
    capex:
      by_year: {2020: 650 USD2020/kW, 2035: 600 USD2020/kW, 2050: 400 USD2020/kW}
      source: Hoelzen et al. 2023, Table 2
      <<: &by_country
        low: {2024: 525 USD2024/kW}
        high: {2024: 1058 USD2024/kW}
        range_source: the means of India and of the USA (IRENA 2025)
    fixed_opex: {value: 2.5 %/a, source: "Hoelzen et al. 2023, Table 2"}
    lifetime: {value: 30 a, source: "Hoelzen et al. 2023, Table 2"}
    mount: {value: tracking, source: "Hoelzen et al. 2023, A.2.1"}
    dc_ac_ratio: {value: 1.34, source: NREL Annual Technology Baseline 2020}
    system_loss: {value: 14 %, source: "the PVWatts default, as given by pvlib"}

- type: pv
  technology: fixed
  title: Solar park with fixed panels
  extends: tracking
  figures:
    capex:
      by_year: {2020: 605 USD2020/kW, 2035: 558 USD2020/kW, 2050: 372 USD2020/kW}
      source: "assumption: 7 % below the tracking park of Hoelzen et al. 2023, Table 2"
      <<: *by_country
    mount: {value: fixed, source: assumption}

- type: grid
  technology: flat_price
  title: Electricity bought at one price
  figures:
    price: {value: 100 EUR2024/MWh, source: assumption}
    emissions:
      value: 436 g/kWh
      source: >-
        assumption: the world's mean in 2022 (Ember, Global Electricity Review, as given by the
        Financial Express)
