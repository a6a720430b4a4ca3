# An electrolyzer in Rotterdam that follows day-ahead prices. It has a contract for offshore wind,
# and a salt cavern keeps a refinery supplied. The contract's size and price are assumed.
# 'h2route size' chose the rest, for the least cost at a service level of 99 % in 90 % of years.
#
# Every physical value carries its unit. What is not stated here comes from the catalogue: a run's
# own scenario.yaml lists each such figure with its source, and any of them can be stated here.
# Check your changes with 'h2route check FILE'.
format: 1
name: Grid-connected electrolyzer in Rotterdam
catalogue: default       # 'none' makes all that is not stated ideal: no cost, loss or delay
start: 2030-01-01        # UTC
duration: 1 a
run_in: 1 a              # simulated first and not logged, so that initial stock does not flatter
seed: 1                  # another seed is another year of weather and outages
dispatch: planned        # or rules, by which plants run as hard as they can at any price
foresight: 36 h          # or full, for the bound that perfect foresight gives
economics:
  currency: EUR
  price_year: 2024
  technology_year: 2030  # the catalogue's costs and efficiencies are interpolated to this year
  discount_rate: 8 %     # real, before tax

components:
  wind:
    type: wind
    technology: offshore
    capacity: 300 MW
    profile: {site: germany-offshore}  # synthetic, for the southern North Sea
    price: 75 EUR/MWh    # a contract in place of capital, paid on all that it produces

  grid:
    type: grid
    buys_from: wind      # the surplus is sold at the hour's price
    emissions: 270 g/kWh # an assumption
    # A week that repeats, in UTC. Each day is the mean of a seventh of the days of 2024, sorted by
    # their Dutch day-ahead price (Bundesnetzagentur, SMARD.de). Real prices vary more, and fall
    # when the wind blows. So for a real project, give files of one year for both: {file: prices.csv}
    price:
      unit: EUR/MWh
      values: [
        72, 70, 70, 73, 86, 97, 97, 87, 71, 56, 45, 38,
        35, 42, 57, 78, 96, 115, 120, 104, 91, 84, 80, 74,
        78, 76, 76, 80, 96, 114, 116, 107, 96, 87, 79, 75,
        74, 80, 90, 103, 122, 137, 137, 116, 101, 93, 88, 83,
        96, 93, 90, 92, 101, 117, 135, 148, 141, 130, 120, 113,
        117, 126, 143, 169, 203, 202, 173, 135, 118, 113, 105, 103,
        74, 72, 72, 76, 92, 107, 106, 94, 81, 70, 60, 55,
        53, 60, 72, 87, 108, 127, 134, 111, 95, 85, 82, 75,
        67, 65, 63, 64, 70, 77, 81, 74, 61, 47, 38, 33,
        32, 36, 48, 74, 91, 106, 107, 95, 85, 78, 74, 70,
        38, 32, 30, 30, 35, 38, 35, 22, 11, -1, -15, -30,
        -31, -18, 0, 22, 57, 79, 87, 80, 71, 60, 52, 45,
        55, 52, 51, 53, 60, 67, 66, 58, 42, 32, 25, 19,
        18, 21, 32, 55, 80, 99, 101, 89, 79, 70, 64, 56,
      ]

  electrolyzer:
    type: electrolyzer
    technology: pem
    power: [wind, grid]
    capacity: 169.7 MW   # power in

  cavern:
    type: storage
    technology: salt_cavern
    from: electrolyzer
    power: [wind, grid]
    capacity: 630.3 t    # working gas

  refinery:
    type: demand
    from: cavern
    rate: 18 kt/a
