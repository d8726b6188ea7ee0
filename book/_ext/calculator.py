"""Sphinx extension that puts the property calculator on its page.

The form takes the place of the note with the class `calculator-form`. It needs the
site's Python, so a build without HANDBOOK_RUNTIME=1 keeps the note.
"""

import html
import json
import os
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx

KEY = "calculator"
# live.py runs this once, to learn which libraries the form's code imports.
SAMPLE = """
from thermohelpers import plots, realfluid
from thermohelpers.units import Q_

state = realfluid.state("Water", p=Q_(100, "kPa"), h=Q_(3000, "kJ/kg"))
print(state.quantity("T"))
plots.show(plots.diagram("Water", [state], units={"T": "°C"}))
"""


def place_form(app: Sphinx, doctree: nodes.document) -> None:
    for note in list(doctree.findall(nodes.admonition)):
        if "calculator-form" in note["classes"]:
            from thermohelpers import realfluid  # only this page waits for CoolProp

            data = html.escape(json.dumps({"key": KEY, "fluids": realfluid.names()}))
            text = (
                f'<div class="calculator" data-calculator="{data}">'
                "<noscript>The calculator needs JavaScript.</noscript></div>"
            )
            form = nodes.raw("", text, format="html", live=(KEY, SAMPLE), form=KEY)
            note.parent.replace(note, form)


def link_script(
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    doctree: nodes.document | None,
) -> None:
    if doctree and any(node.get("form") == KEY for node in doctree.findall(nodes.raw)):
        app.add_js_file("live/calculator.js", type="module")
        app.add_css_file("live/calculator.css")


def setup(app: Sphinx) -> dict[str, bool]:
    if os.environ.get("HANDBOOK_RUNTIME") == "1":
        app.connect("doctree-read", place_form)
        app.connect("html-page-context", link_script)
    return {"parallel_read_safe": True}
