- type: electrolyzer
  technology: pem
  title: PEM electrolyzer, installed
  figures:
    capex:
      by_year: {2023: 2450 USD2023/kW, 2030: 1886 EUR2025/kW, 2050: 1257 EUR2025/kW}
      source: IEA Global Hydrogen Review 2024; from 2030 IEA, as given by PyPSA technology-data
    fixed_opex: {value: 1.5 %/a, source: "IEA 2019, as given by Dogliani et al. 2024"}
    lifetime:
      by_year: {2020: 25 a, 2030: 30 a}
      source: Bertuccioli et al. 2014, as given by Dogliani et al. 2024
    specific_energy:
      # 50.1 % and 74 % of the lower heating value
      by_year: {2020: 66.5 kWh/kg, 2050: 45.0 kWh/kg}
      part_load: &part_load {10 %: 1.10, 20 %: 0.98, 40 %: 0.94, 70 %: 0.965, 100 %: 1}
      source: IRENA 2020, as given by Dogliani et al. 2024; the part-load shape is an assumption
    min_load: {value: 10 %, source: "Nel MC500, as given by HiSim"}
    standby_power: {value: 4.18 %, source: "H-TEC ME450, as given by HiSim"}
    start_up_time: {value: 0.3 min, source: &dea "Danish Energy Agency, Renewable Fuels v14"}
    degradation: {value: 0.1725 %/1000 h, source: *dea}
    stack_life:
      by_year: {2020: 74000 h, 2030: 78000 h}
      source: Bertuccioli et al. 2014, as given by Dogliani et al. 2024
    stack_cost: {value: 20 %, source: "Hoelzen et al. 2023, Table 2"}
    outlet_pressure: {value: 30 bar, source: "Hoelzen et al. 2023, A.2.2"}
    water_use: {value: 13 L/kg, source: "Hoelzen et al. 2023, A.2.2"}
    water_price: {value: 2.24 USD2020/m3, source: "Hoelzen et al. 2023, 2.3 (desalinated)"}

- type: electrolyzer
  technology: alkaline
  title: Pressurised alkaline electrolyzer, installed
  extends: pem
  figures:
    capex:
      by_year: {2023: 2000 USD2023/kW, 2030: 1886 EUR2025/kW, 2050: 1257 EUR2025/kW}
      source: IEA Global Hydrogen Review 2024; from 2030 IEA, as given by PyPSA technology-data
    lifetime:
      by_year: {2020: 28 a, 2030: 30 a}
      source: Bertuccioli et al. 2014, as given by Dogliani et al. 2024
    specific_energy:
      # 52 % and 74 % of the lower heating value
      by_year: {2020: 64.1 kWh/kg, 2050: 45.0 kWh/kg}
      part_load: *part_load
      source: IRENA 2020, as given by Dogliani et al. 2024; the part-load shape is an assumption
    min_load: {value: 10 %, source: "McLyzer 3200, as given by HiSim"}
    standby_power: {value: 7.35 %, source: "McLyzer 200, as given by HiSim"}
    start_up_time: {value: 60.4 min, source: *dea}
    degradation: {value: 0.13 %/1000 h, source: *dea}
    stack_life: {value: 95000 h, source: "Bertuccioli et al. 2014, as given by Dogliani et al. 2024"}

- type: supply
  technology: purchase
  title: A carrier bought at the gate
  figures:
    outlet_pressure: {value: 30 bar, source: "assumption: a gas comes as from an electrolyzer"}
