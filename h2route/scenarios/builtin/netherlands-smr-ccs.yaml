# Natural gas reformed on the Dutch coast with its CO2 stored, for industry that needs more in winter.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Steam reforming with capture in the Netherlands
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
  reformer:
    type: reformer
    technology: smr_ccs        # captures 90 %. Or smr_ccs_h2_fired (67 %), or smr (none)
    capacity: 337.1 MW         # hydrogen out, by lower heating value. Or as mass: 216 t/d
    gas_price: 35 EUR/MWh      # by higher heating value, as gas is traded
    co2_price: 140 EUR/t       # on what it still emits
    co2_storage_price: 35 EUR/t

  grid:
    type: grid                 # for the cavern's compressor
    price: 90 EUR/MWh

  cavern:                      # covers the winter peak, and stops of the reformer
    type: storage
    technology: salt_cavern
    from: reformer
    power: grid
    capacity: 4311 t           # working gas

  industry:
    type: demand
    from: cavern
    rate: 68 kt/a
    profile: {monthly: [1.3, 1.3, 1.15, 1, 0.85, 0.75, 0.75, 0.75, 0.85, 1, 1.1, 1.25]}
