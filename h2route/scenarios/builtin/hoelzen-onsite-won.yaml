# Hoelzen et al. 2023, Fig. 4: 2.25 USD/kg at a site with strong onshore wind.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from onshore wind

components:
  wind: {capacity: 1430.8 MW, profile: {site: scotland}}
  pv: null
  electrolyzer: {capacity: 1151.6 MW, power: wind}
  compressor: {capacity: 23.1 t/h, power: wind, outlet_pressure: 61 bar}  # the pressure is Table 3's
  cavern: {capacity: 12030 t, power: wind}
  liquefier: {capacity: 321.9 t/d, power: wind}
  tank: {capacity: 4330 t}
