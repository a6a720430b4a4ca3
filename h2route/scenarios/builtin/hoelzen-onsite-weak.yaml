# Hoelzen et al. 2023, Fig. 4: 3.04 USD/kg at a site with weak wind and sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from weak wind and sun

components:
  wind: {capacity: 1895 MW, profile: {site: frankfurt}}
  pv: {capacity: 1974 MW, profile: {site: frankfurt}}
  electrolyzer: {capacity: 1290 MW}
  compressor: {capacity: 25.8 t/h, outlet_pressure: 77 bar}  # the pressure is Table 3's
  cavern: {capacity: 6930 t}
  liquefier: {capacity: 330.9 t/d}
  tank: {capacity: 777.4 t}
