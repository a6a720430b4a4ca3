# Hoelzen et al. 2023, Fig. 4: 2.25 USD/kg at a site with strong onshore wind.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from onshore wind

components:
  wind: {capacity: 1432.2 MW, profile: {site: scotland}}
  pv: null
  electrolyzer: {capacity: 1141.7 MW, power: wind}
  compressor: {capacity: 22.9 t/h, power: wind, outlet_pressure: 61 bar}  # the pressure is Table 3's
  cavern: {capacity: 12370 t, power: wind}
  liquefier: {capacity: 325.4 t/d, power: wind}
  tank: {capacity: 4013 t}
