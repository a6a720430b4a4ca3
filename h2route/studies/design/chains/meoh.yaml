  synthesis:
    type: converter
    technology: methanol_synthesis
    from: buffer
    power: [wind, pv, battery]
    capacity: 2400 t/d   # methanol out
    co2_price: 100 EUR/t # an assumption

  export:
    type: terminal
    from: synthesis
    power: [wind, pv, battery]
    port: Dampier        # or {latitude: -20.6, longitude: 116.7}
    capacity: 60 kt

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 1
    capacity: 30 kt

  import:
    type: terminal
    from: ships
    power: grid
    port: Yokohama       # the ships' distance is that by sea between the two ports
    capacity: 60 kt

  reformer:
    type: converter
    technology: methanol_reforming
    from: import
    power: grid
    capacity: 400 t/d    # hydrogen out. With spare trains, for outages
    heat_from: feed      # it burns methanol. Or electric, or bought
    outlet_pressure: 30 bar

  customer:
    type: demand
    from: reformer
    rate: 100 kt/a       # constant. 'profile' gives it a shape
