title: Thermodynamics you can run
author: the thermohelpers contributors
copyright: "2026"
only_build_toc_files: true
exclude_patterns: [".*", "**/.*", _build, build, dist, thermohelpers, tests]

execute:
  execute_notebooks: cache  # kept up to date by book/_ext/execution.py
  timeout: 300
  stderr_output: error

html:
  home_page_in_navbar: true
  favicon: book/_static/favicon.svg

parse:
  myst_enable_extensions: [dollarmath, colon_fence]

sphinx:
  extra_extensions:
    - sphinx.ext.autodoc
    - sphinx.ext.napoleon
    - sphinx_exercise
    - sphinx-mathjax-offline
  local_extensions:
    addresses: book/_ext
    answers: book/_ext
    calculator: book/_ext
    execution: book/_ext
    handbook: book/_ext
    line_breaks: book/_ext
    live: book/_ext
    notebook_button: book/_ext
    reading: book/_ext
    records: book/_ext
  config:
    autodoc_member_order: bysource
    autodoc_typehints: none
    exercise_style: solution_follow_exercise
    html_context: {default_mode: auto}
    html_static_path: [book/_static]
    html_css_files: [handbook.css]
    math_number_all: false
    myst_heading_anchors: 3
    napoleon_use_param: false
    nb_code_prompt_show: Show the code
    nb_code_prompt_hide: Hide the code
    nb_merge_streams: true
    templates_path: [book/_templates]
    html_theme_options:
      use_download_button: true
      use_fullscreen_button: false
      home_page_in_toc: true
      navbar_persistent: []
      show_navbar_depth: 2
      search_bar_text: Search the book
