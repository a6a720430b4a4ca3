# Hoelzen et al. 2023, Fig. 4: 2.04 USD/kg at a site with great wind and sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from great wind and sun

components:
  wind: {capacity: 1050.4 MW, profile: {site: morocco}}
  pv: {capacity: 444.4 MW, profile: {site: morocco}}
  electrolyzer: {capacity: 871.5 MW}
  compressor: {capacity: 17.5 t/h, outlet_pressure: 73 bar}  # the pressure is Table 3's
  cavern: {capacity: 5507 t}
  liquefier: {capacity: 308.2 t/d}
  tank: {capacity: 270 t}
