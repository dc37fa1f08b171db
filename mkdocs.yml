site_name: cobra_autocat
site_description: Find a model's autocatalytic cycles, and how fast they could grow
use_directory_urls: false # so that the built pages also open as files
exclude_docs: |
  docstrings.py
  notebooks.py
  __pycache__/
  *.map

nav:
  - Start:
      - In five minutes: index.md
      - One page for a model: report.md
      - Tutorial: tutorial.ipynb
      - Glossary: glossary.md
      - Upgrading: upgrading.md
  - Guides:
      - Whole cycles: cycles.md
      - Compare conditions and organisms: comparing.md
      - What must a cell inherit?: inheritance.md
      - List a model's cores: cores.md
      - Is the cycle real?: real-chemistry.md
      - Does it run downhill?: energies.md
      - What grows on food alone?: analysis.md
      - Reading a bound: reading-a-bound.md
      - What limits growth: growth.md
      - Does it really grow?: drains.md
      - Compare with FBA: fba.md
      - Pictures and maps: pictures.md
      - Screen a database: screening.md
  - Input:
      - Food, constants and units: food-and-constants.md
      - Writing a network: writing-networks.md
      - How files are read: sbml.md
      - Chemistry and bookkeeping: bookkeeping.md
  - Reference:
      - The command: command.md
      - Python at a glance: api.md
      - Functions: functions.md
      - Classes: classes.md
  - Background:
      - Methods: methods.md
      - The paper's results: paper.md
      - Benchmarks: benchmarks.md
      - Architecture and contributing: contributing.md

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false # web fonts would come from another host
  features: [navigation.sections, navigation.footer, content.code.copy]
extra:
  generator: false
extra_css: [manual.css]

markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - toc:
      permalink: true

hooks: [docs/notebooks.py]

plugins:
  - search
  - autorefs:
      link_titles: false # they would show private module paths
  - mkdocstrings:
      handlers:
        python:
          paths: [.]
          options:
            extensions: [docs/docstrings.py]
            docstring_style: numpy
            docstring_section_style: list
            docstring_options:
              warn_missing_types: false
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            separate_signature: true
            line_length: 80
            show_bases: false
            show_labels: false
            show_overloads: false
            show_root_heading: true
            show_source: false
