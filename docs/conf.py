"""The manual as a site, which needs no network: `sphinx-build -W docs build/site`."""

import sys
from pathlib import Path

import convomino

sys.path.insert(0, str(Path(__file__).parent / "_site"))

project = "convomino"
release = convomino.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "docstrings", "formulas", "root_pages"]

# Markdown as GitHub reads it.
source_suffix = {".md": "markdown"}
myst_enable_extensions = ["dollarmath"]
myst_dmath_allow_space = False
myst_fence_as_directive = ["math"]
myst_heading_anchors = 4
highlight_language = "text"
smartquotes = False  # which would make a dash of the -- before an option

autodoc_default_options = {"members": True}
autodoc_typehints = "none"  # docstrings.py puts back the types of results
add_module_names = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"{project} {release}"
html_math_renderer = "mathml"
html_static_path = ["_site/style.css"]
html_css_files = ["style.css"]
html_copy_source = False
html_show_copyright = False
html_use_index = html_domain_indices = False  # the search finds every name
html_show_search_summary = False  # a page that is opened from a folder may not fetch another
