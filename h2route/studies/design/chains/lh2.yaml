  liquefier:
    type: converter
    technology: h2_liquefaction
    from: buffer
    power: [wind, pv, battery]
    capacity: 400 t/d    # liquid out

  export:
    type: terminal
    from: liquefier
    power: [wind, pv, battery]
    port: Dampier        # or {latitude: -20.6, longitude: 116.7}
    capacity: 10 kt
    boil_off_to: liquefier  # or flare, vent or reliquefaction

  ships:
    type: ships
    from: export
    dispatch: planned    # or rules. With 'min_speed: 11 kn', a plan also steams slowly
    count: 1
    capacity: 5 kt

  import:
    type: terminal
    from: ships
    power: grid
    port: Yokohama       # the ships' distance is that by sea between the two ports
    capacity: 10 kt
    boil_off_to: regasifier  # compressed and sent on with the gas

  regasifier:
    type: converter
    technology: lh2_regasification
    from: import
    power: grid
    capacity: 400 t/d    # hydrogen out. With spare trains, for outages
    outlet_pressure: 30 bar

  customer:
    type: demand
    from: regasifier
    rate: 100 kt/a       # constant. 'profile' gives it a shape
