# An ammonia exporter in Jubail, whose one fleet of two classes serves three contracts. What is left
# over is sold spot. Flows, prices and rules are assumed.
# 'h2route size' chose its sizes, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Saudi Arabia to three buyers as ammonia
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1                  # another seed is another year of voyages and outages
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  plant:
    type: supply
    carrier: NH3
    rate: 4800 t/d
    price: 550 EUR/t     # at the plant's gate
    outages: {mtbf: 3000 h, mttr: 72 h}

  saudi_grid: {type: grid, price: 45 EUR/MWh}

  export:
    type: terminal
    from: plant
    power: saudi_grid
    port: Jubail
    capacity: 96.1 kt

  ships:
    type: ships
    from: export         # the distances are those by sea between the ports
    classes:
      large: {count: 1, capacity: 87000 m3, charter_rate: 45000 USD/d}
      small: {count: 3, capacity: 40000 m3, charter_rate: 30000 USD/d}
    dispatch: planned
    speed: 16 kn         # the most
    min_speed: 11 kn

  dutch_grid: {type: grid, price: 100 EUR/MWh}

  rotterdam:             # when product is short, the terminals are served in this order
    type: terminal
    from: ships
    power: dutch_grid
    port: Rotterdam
    capacity: 54.31 kt

  dutch_importer:
    type: demand
    from: rotterdam
    rate: 500 kt/a
    price: 760 EUR/t     # revenue, which is never in the LCOH

  korean_grid: {type: grid, price: 110 EUR/MWh}

  ulsan:
    type: terminal
    from: ships
    power: korean_grid
    port: Ulsan
    capacity: 78.45 kt

  power_station:
    type: demand
    from: ulsan
    rate: 450 kt/a
    price: 750 EUR/t
    profile:             # it burns most in winter and in summer
      monthly: [1.2, 1.15, 1.0, 0.85, 0.8, 0.9, 1.1, 1.15, 0.95, 0.85, 0.95, 1.1]

  indian_grid: {type: grid, price: 90 EUR/MWh}

  mumbai:
    type: terminal
    from: ships
    power: indian_grid
    port: Mumbai
    capacity: 39.7 kt
    max_ship: 35 kt      # so only the small class calls here
    entry: daylight

  fertiliser_works:
    type: demand
    from: mumbai
    rate: 450 kt/a
    price: 660 EUR/t

  spot:
    type: demand
    from: export
    firm: false          # traders take the surplus, outside the service level
    rate: 2500 t/d
    keep_stock: 80 %
    price: 580 EUR/t
