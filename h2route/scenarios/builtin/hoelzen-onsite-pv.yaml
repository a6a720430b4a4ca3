# Hoelzen et al. 2023, Fig. 4: 2.27 USD/kg at a site with strong sun.
extends: _hoelzen-onsite
name: Hoelzen 2023, liquid hydrogen on site from sun

components:
  wind: null
  pv: {capacity: 2455.23 MW, profile: {site: saudi-arabia}}
  electrolyzer: {capacity: 1650.82 MW, power: pv}
  compressor: null  # Table 3: the gas stays at 30 bar
  cavern: {capacity: 4423.21 t, from: electrolyzer, power: pv}
  liquefier: {capacity: 652.626 t/d, power: pv}
  tank: {capacity: 1313.66 t}
