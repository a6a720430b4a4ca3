# Natural gas split into hydrogen and solid carbon beside a north German works.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Methane pyrolysis in Germany
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  pyrolysis:
    type: reformer
    technology: pyrolysis      # burns some of its own hydrogen, so it emits no CO2
    capacity: 69.68 t/d        # hydrogen out
    gas_price: 35 EUR/MWh      # by higher heating value, as gas is traded
    solid_carbon_price: 100 EUR/t  # for 3.6 kg with each kg of hydrogen. Negative: a disposal fee

  grid:
    type: grid
    price: 90 EUR/MWh

  compressor:                  # from the reactor's 10 bar to the pressure of the works
    type: compressor
    from: pyrolysis
    power: grid
    capacity: 93.27 t/d
    outlet_pressure: 30 bar

  cavern:                      # covers the winter peak, and stops of the plant
    type: storage
    technology: salt_cavern
    from: compressor
    power: grid
    capacity: 1611 t           # working gas

  works:
    type: demand
    from: cavern
    rate: 20 kt/a
    profile: {monthly: [1.35, 1.35, 1.25, 1, 0.8, 0.7, 0.7, 0.7, 0.8, 1, 1.1, 1.3]}
