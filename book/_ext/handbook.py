"""Sphinx extension for the site: sliders, folded solutions and captions.

The notebooks stay plain, so that they read well in JupyterLab. What only a web page
needs is added here.
"""

import json
import re
import shutil
from importlib.resources import files
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.core.render import load_mime_renders  # type: ignore[import-untyped]
from sphinx.application import Sphinx

PLOTLY = "application/vnd.plotly.v1+json"
# In fontawesome.js:  name:[width,height,[other names],"code point","outline"],
ICON = re.compile(r'(?<=[{,])("[\w-]+"|\w+):\[\d+,\d+,(\[[^]]*\]),"\w+","[^"]*"\],?')


class PlotlyRenderer:
    mime_priority_overrides = ()

    @staticmethod
    def handle_mime(
        renderer: Any, data: Any, inline: bool
    ) -> list[nodes.Element] | None:
        if data.mime_type != PLOTLY:
            return None
        figure = json.dumps(data.content, separators=(",", ":")).replace("<", r"\u003c")
        script = f'<script type="application/json">{figure}</script>'
        html = f'<div class="slider">{script}</div>'
        return [nodes.raw("", html, format="html", handbook="slider")]


def cells(doctree: nodes.document, tag: str) -> list[nodes.container]:
    return [
        node
        for node in doctree.findall(nodes.container)
        if f"tag_{tag}" in node["classes"]
    ]


def lift_sliders(doctree: nodes.document) -> None:
    """myst-nb shows one form of each output: the picture. Put the slider beside it."""
    for node in list(doctree.findall(nodes.container)):
        if node.get("mime_type") == PLOTLY:
            bundle = node.parent
            bundle.remove(node)
            bundle.parent.insert(bundle.parent.index(bundle), node[0])


def fold_solutions(doctree: nodes.document) -> None:
    """Move each solution's code cell into the folded solution that comes before it."""
    for cell in cells(doctree, "solution"):
        solution: Any = cell.parent[cell.parent.index(cell) - 1]
        cell.parent.remove(cell)
        solution[-1].append(cell)


def mark_captions(doctree: nodes.document) -> None:
    for paragraph in doctree.findall(nodes.paragraph):
        if re.match(r"Figure \w+\.\d+\. ", paragraph.astext()):
            paragraph["classes"].append("caption-below")
        elif re.match(r"Table \w+\.\d+\. ", paragraph.astext()):
            paragraph["classes"].append("caption-above")
        elif paragraph.astext().startswith("Try it. "):
            paragraph["classes"].append("try-it")


def rearrange(app: Sphinx, doctree: nodes.document) -> None:
    lift_sliders(doctree)
    fold_solutions(doctree)
    mark_captions(doctree)


def choose_scripts(
    app: Sphinx,
    page: str,
    template: str,
    context: dict[str, Any],
    doctree: nodes.document | None,
) -> None:
    kinds = (
        {node.get("handbook") for node in doctree.findall(nodes.raw)}
        if doctree
        else set()
    )
    if "slider" in kinds:
        app.add_js_file("slider.js", loading_method="defer")
    # jupyter-book always loads its live-code scripts, which need a server.
    context["script_files"][:] = [
        script
        for script in context["script_files"]
        if "thebe" not in f"{script.filename}{script.attributes}".lower()
    ]


def copy_scripts(app: Sphinx, error: Exception | None) -> None:
    # Not through html_static_path, whose scripts jupyter-book links into every page.
    if error is None:
        static = Path(app.outdir) / "_static"
        for name in ("slider.js", "slider.css"):
            shutil.copy(Path(__file__).with_name(name), static)


def drop_unused_icons(app: Sphinx, error: Exception | None) -> None:
    """The theme's script holds 1.5 MB of icons, and the site shows about a dozen."""
    script = "static/scripts/fontawesome.js"
    whole = files("pydata_sphinx_theme") / "theme/pydata_sphinx_theme" / script
    if error is not None or app.builder.format != "html" or not whole.is_file():
        return
    site = Path(app.outdir)
    used = {
        name
        for page in [*site.rglob("*.html"), *site.glob("_static/*.js")]
        for name in re.findall(r"\bfa-([\w-]+)", page.read_text(encoding="utf-8"))
    }

    def if_used(icon: re.Match[str]) -> str:
        return icon[0] if used & set(re.findall(r"[\w-]+", icon[1] + icon[2])) else ""

    kept = ICON.sub(if_used, whole.read_text(encoding="utf-8"))
    (site / f"_{script}").write_text(kept, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    load_mime_renders().append(PlotlyRenderer())
    app.connect("doctree-read", rearrange, priority=100)
    app.connect("html-page-context", choose_scripts, priority=900)
    app.connect("build-finished", copy_scripts)
    app.connect("build-finished", drop_unused_icons)
    app.add_css_file("slider.css")  # on every page: a reader's code may draw a slider
    return {"parallel_read_safe": True}
