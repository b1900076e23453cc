- id: landen-check
  name: landen check
  description: Verify the integrals in LaTeX, Markdown and notebooks.
  entry: landen check
  language: python
  files: (?i)\.(tex|md|markdown|qmd|rmd|ipynb)$
  require_serial: true
