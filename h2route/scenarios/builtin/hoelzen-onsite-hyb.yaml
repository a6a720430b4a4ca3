# Hoelzen et al. 2023, Fig. 4: 2.04 USD/kg at a site with great wind and sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from great wind and sun

components:
  wind: {capacity: 1086.2 MW, profile: {site: morocco}}
  pv: {capacity: 409.1 MW, profile: {site: morocco}}
  electrolyzer: {capacity: 838.1 MW}
  compressor: {capacity: 16.8 t/h, outlet_pressure: 73 bar}  # the pressure is Table 3's
  cavern: {capacity: 5138 t}
  liquefier: {capacity: 309.1 t/d}
  tank: {capacity: 270 t}
