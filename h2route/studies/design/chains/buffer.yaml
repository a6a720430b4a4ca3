  buffer:
    type: storage
    technology: lined_rock_cavern  # an assumption on the geology. Or salt_cavern, pressure_vessel
    from: electrolyzer
    power: [wind, pv]
    capacity: 1000 t     # working gas

