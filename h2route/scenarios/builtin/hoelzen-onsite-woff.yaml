# Hoelzen et al. 2023, Fig. 4: 3.63 USD/kg at a site with strong offshore wind.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from offshore wind

components:
  wind: {technology: offshore, capacity: 1396.3 MW, profile: {site: denmark-offshore}}
  pv: null
  electrolyzer: {capacity: 1200.1 MW, power: wind}
  compressor: {capacity: 24.1 t/h, power: wind, outlet_pressure: 44 bar}  # the pressure is Table 3's
  cavern: {capacity: 10270 t, power: wind}
  liquefier: {capacity: 332.8 t/d, power: wind}
  tank: {capacity: 5047 t}
