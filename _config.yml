title: SpinQuant
author: the SpinQuant authors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", _build, node_modules, "**/node_modules", "book/_static"]

execute:
  # spinquant_teaching/book/extension executes every notebook before MyST-NB reads it.
  execute_notebooks: "off"
  stderr_output: warn

parse:
  myst_enable_extensions: [amsmath, colon_fence, deflist, dollarmath, smartquotes]

latex:
  use_jupyterbook_latex: false

sphinx:
  local_extensions:
    spinquant_teaching.book.extension: .
  config:
    # Jupyter Book's usual list, less those whose scripts and styles no page uses.
    extensions:
      - myst_nb
      - jupyter_book
      - sphinx_book_theme
      - sphinx_comments
      - sphinx_copybutton
      - sphinx_external_toc
      - sphinx-mathjax-offline
      - spinquant_teaching.book.extension
      - spinquant_teaching.book.extension.playground
    project: SpinQuant
    language: en
    html_show_copyright: false
    html_context: {default_mode: auto}
    html_theme_options:
      logo: {text: SpinQuant, alt_text: ""}
      home_page_in_toc: true
      navbar_persistent: []
      search_bar_text: Search the book
      toc_title: On this page
      use_fullscreen_button: false
      pygments_light_style: a11y-high-contrast-light
      pygments_dark_style: github-dark-high-contrast
    myst_heading_anchors: 4
    myst_dmath_double_inline: true
    nb_ipywidgets_js: {}
    nb_mime_priority_overrides: [[html, text/html, 1]]
    # The reference.
    add_module_names: false
    autodoc_member_order: bysource
    autodoc_preserve_defaults: true
    autodoc_typehints: none
    default_role: literal
    napoleon_google_docstring: false
    napoleon_use_ivar: true
    napoleon_use_param: false
    napoleon_use_rtype: false
    toc_object_entries_show_parents: hide
