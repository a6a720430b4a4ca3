  hydrogenation:
    type: converter
    technology: lohc_hydrogenation
    from: buffer
    power: [wind, pv, battery]
    capacity: 7000 t/d   # loaded oil out

  export:
    type: terminal
    from: hydrogenation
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

  dehydrogenation:
    type: converter
    technology: lohc_dehydrogenation
    from: import
    power: grid
    capacity: 400 t/d    # hydrogen out. With spare trains, for outages
    heat_from: feed      # it burns some of its hydrogen. Or electric, or bought
    outlet_pressure: 30 bar

  customer:
    type: demand
    from: dehydrogenation
    rate: 100 kt/a       # constant. 'profile' gives it a shape
