  compressor:
    type: compressor
    from: electrolyzer
    power: [wind, pv, battery]
    capacity: 20 t/h
    outlet_pressure: 70 bar

  pipeline:              # its capacity follows from its size, its pressures and its boosters
    type: pipeline
    from: compressor
    power: grid          # for its boosters
    length: 1000 km
    diameter: 500 mm
    inlet_pressure: 70 bar
    outlet_pressure: 30 bar
    booster_spacing: 300 km

  buffer:                # at the destination. It evens out weeks and seasons
    type: storage
    technology: lined_rock_cavern  # an assumption on the geology. Or salt_cavern
    from: pipeline
    power: grid
    capacity: 1000 t     # working gas
    outlet_pressure: 30 bar

  customer:
    type: demand
    from: buffer
    rate: 100 kt/a       # constant. 'profile' gives it a shape
