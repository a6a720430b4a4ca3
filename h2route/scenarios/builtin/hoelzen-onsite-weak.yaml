# Hoelzen et al. 2023, Fig. 4: 3.04 USD/kg at a site with weak wind and sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from weak wind and sun

components:
  wind: {capacity: 1673 MW, profile: {site: frankfurt}}
  pv: {capacity: 2345 MW, profile: {site: frankfurt}}
  electrolyzer: {capacity: 1428 MW}
  compressor: {capacity: 28.6 t/h, outlet_pressure: 77 bar}  # the pressure is Table 3's
  cavern: {capacity: 6554 t}
  liquefier: {capacity: 320 t/d}
  tank: {capacity: 754.2 t}
