site_name: Premium Papers
site_description: Four actuarial papers on life premiums, restated, checked and computed live.
# Optional. The site works at any address; this adds canonical links and a sitemap.
site_url: !ENV [SITE_URL, null]
copyright: Code and text under the MIT licence. The papers and life tables belong to their publishers.
strict: true

theme:
  name: material
  custom_dir: site_scripts/build/overrides
  font: false
  logo: assets/mark.svg
  favicon: assets/mark.svg
  # The switch is in overrides/partials/.
  palette:
    - { scheme: default, primary: custom, accent: custom }
    - { scheme: slate, primary: custom, accent: custom }
  features:
    - content.code.copy
    - navigation.instant
    - navigation.sections
    - navigation.tabs
    - toc.follow

extra:
  generator: false

hooks:
  - site_scripts/build/hooks.py

# These are bundled, not copied.
exclude_docs: |
  /assets/css/
  /assets/js/

# The build's last step checks links itself, equation anchors included.
validation:
  omitted_files: warn
  anchors: ignore

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            heading_level: 3
            members_order: source
            filters: ["!^_"]
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_source: false
            show_labels: false
            docstring_section_style: list
            merge_init_into_class: true

markdown_extensions:
  - admonition
  - attr_list
  - def_list
  - md_in_html
  - smarty
  - tables
  - toc: { permalink: true, toc_depth: 2 }
  - pymdownx.highlight
  - pymdownx.superfences

nav:
  - Home: index.md
  - Start here: start.md
  - Papers:
      - papers/installment-premiums.md
      - papers/apportionable-premiums.md
      - papers/fractional-premiums.md
      - Credit life: papers/credit-life.md
  - Beyond the papers:
      - London's identities: beyond/identities.md
      - Other loans: beyond/loans.md
  - Calculators:
      - Which calculator?: calculators/index.md
      - The papers' own:
          - Installment: calculators/installment.md
          - Apportionable: calculators/apportionable.md
          - Fractional: calculators/fractional.md
          - Compare the schemes: calculators/compare.md
          - Loan amortization: calculators/amortization.md
          - Credit life: calculators/credit-life.md
          - Medved's table: calculators/medved-table.md
      - General tools:
          - Any policy: calculators/policy.md
          - Loan cover: calculators/loan-cover.md
          - Life functions: calculators/life-functions.md
          - Scratchpad: calculators/scratchpad.md
  - Practice:
      - practice.md
      - practice/sheet.md
  - Reference:
      - reference/notation.md
      - reference/life-tables.md
      - reference/exams.md
      - reference/errata.md
      - reference/verification.md
      - reference/citing.md
      - reference/corrections.md
      - reference/workbooks.md
      - reference/formulas.md
      - reference/python.md
      - reference/command-line.md
  - Develop:
      - develop/index.md
      - develop/extending.md
      - develop/deploying.md
      - develop/performance.md
