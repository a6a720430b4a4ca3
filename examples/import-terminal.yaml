# The scenario of docs/guides/import-terminal.md. The cargo list, prices and terms are made up.
format: 1
name: Import terminal from a cargo list
start: 2030-01-01
duration: 1 a
run_in: 0 d              # the list has no ships before 2030
components:
  cargoes:
    type: arrivals
    carrier: NH3
    schedule: {file: cargoes.csv}
    arrival_spread: 1 d
    port_time: 6 h
    unloading_time: 20 h
    laytime: 42 h
    demurrage: 35000 EUR/d
  grid: {type: grid, price: 100 EUR/MWh}
  import:
    type: terminal
    from: cargoes
    power: grid
    port: Rotterdam
    entry: daylight
    capacity: 60 kt
    initial_fill: 32 kt
    berths: 1
  customers: {type: demand, from: import, rate: 3400 t/d}
