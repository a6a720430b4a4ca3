# Hoelzen et al. 2023, Fig. 4: 3.63 USD/kg at a site with strong offshore wind.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from offshore wind

components:
  wind: {technology: offshore, capacity: 1395.8 MW, profile: {site: denmark-offshore}}
  pv: null
  electrolyzer: {capacity: 1205.1 MW, power: wind}
  compressor: {capacity: 24.2 t/h, power: wind, outlet_pressure: 44 bar}  # the pressure is Table 3's
  cavern: {capacity: 11800 t, power: wind}
  liquefier: {capacity: 351.8 t/d, power: wind}
  tank: {capacity: 3597 t}
