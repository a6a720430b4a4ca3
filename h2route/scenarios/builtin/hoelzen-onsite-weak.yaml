# Hoelzen et al. 2023, Fig. 4: 3.04 USD/kg at a site with weak wind and sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from weak wind and sun

components:
  wind: {capacity: 1662 MW, profile: {site: frankfurt}}
  pv: {capacity: 2357 MW, profile: {site: frankfurt}}
  electrolyzer: {capacity: 1442 MW}
  compressor: {capacity: 28.9 t/h, outlet_pressure: 77 bar}  # the pressure is Table 3's
  cavern: {capacity: 6644 t}
  liquefier: {capacity: 320.3 t/d}
  tank: {capacity: 771.7 t}
