site_name: h2route
site_description: A discrete-event simulator of hydrogen supply chains
site_dir: build/site
strict: true
use_directory_urls: false  # so that its links also work when it is opened from a folder
exclude_docs: |
  *.py
  __pycache__/
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
theme:
  name: material
  font: false  # so that the site loads nothing from elsewhere
  palette: {primary: blue grey, accent: blue}
  features: [content.code.copy, navigation.footer, navigation.tabs, search.highlight]
extra_css: [tables.css]
markdown_extensions:
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 2}

nav:
  - Home: index.md
  - Tutorial: tutorial.md
  - Guides:
      - guides/scenarios.md
      - guides/profiles.md
      - guides/design.md
      - guides/sizing.md
      - guides/stress.md
      - guides/bottlenecks.md
      - guides/exporter.md
      - guides/import-terminal.md
      - guides/markets.md
      - guides/finance.md
      - guides/compare.md
      - guides/sensitivity.md
      - guides/reports.md
      - guides/cookbook.md
      - guides/own-catalogue.md
      - guides/processes.md
  - The model:
      - model/limits.md
      - model/components.md
      - model/power.md
      - model/production.md
      - model/conversion.md
      - model/storage.md
      - model/gas.md
      - model/transport.md
      - model/ports.md
      - model/offtake.md
      - model/weather.md
      - model/outages.md
      - model/long-run.md
      - model/planning.md
      - model/plant-planning.md
      - model/costs.md
      - model/emissions.md
      - model/validation.md
      - model/performance.md
  - Reference:
      - reference/commands.md
      - reference/python.md
      - reference/keys.md
      - reference/logs.md
      - reference/catalogue.md
      - reference/built-ins.md
      - reference/glossary.md
  - Architecture: architecture.md
