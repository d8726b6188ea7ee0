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
UNIT = r"K|[kMG]?(?:Pa|J|W)|barg?|psia|[mk]?g|(?:N?m|mm)[²³]?|L|X|[mµ]?s|k?mol"
GAP_BEFORE_A_UNIT = re.compile(
    rf"(?<=[\d⁰¹²³⁴-⁹]) (?=%|°|× 10[⁻⁰¹²³⁴-⁹]|(?:{UNIT})\b)|(?<=\d) (?=\d{{3}}\b)"
    r"|(?<=×) (?=10[⁻⁰¹²³⁴-⁹])|(?<=\(kg|\(m²|mol) (?=[Ks]\))"
)
COLUMNS = re.compile(r"\S  +\S.*\S  +\S")  # as in live_page/outputs.js
# In fontawesome.js:  name:[width,height,[other names],"code point","outline"],
ICON = re.compile(r'(?<=[{,])("[\w-]+"|\w+):\[\d+,\d+,(\[[^]]*\]),"\w+","[^"]*"\],?')
PUNCTUATION = re.compile(r"[.,:;?)]+")
OPENING = re.compile(r"(?:\(|(?<![\w.])\d\.\d+ )\Z")  # "(", or a factor such as "0.9 "
DIVISION = re.compile(r"(?<=[)\]]/)(?=[(\[]|ln)")  # between "(2 m)/" and "(3 s)"
VALUE = re.compile(r"\s=\s[−\d][^ \n]{0,17}(?![^ \n])")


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
        return [raw(f'<div class="slider">{script}</div>', "slider")]


def raw(text: str, kind: str) -> nodes.raw:
    return nodes.raw("", text, format="html", handbook=kind)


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


def tie_units(doctree: nodes.document) -> None:
    """Keep a number and its unit on one line."""
    for text in list(doctree.findall(nodes.Text)):
        if isinstance(text.parent, nodes.paragraph | nodes.strong):
            tied = GAP_BEFORE_A_UNIT.sub("\N{NO-BREAK SPACE}", text)
            text.parent.replace(text, nodes.Text(tied))


def tie_punctuation(doctree: nodes.document) -> None:
    """Keep a formula on one line with its brackets, full stop, factor or value."""
    for formula in list(doctree.findall(nodes.math)):
        parent, at = formula.parent, formula.parent.index(formula)
        before, after = text_at(parent, at - 1), text_at(parent, at + 1)
        is_symbol = len(formula.astext()) <= 12  # more would not fit a phone's line
        head = OPENING.search(before)
        tail = PUNCTUATION.match(after) or (is_symbol and VALUE.match(after))
        if head or tail:
            parent[at] = tied = nodes.inline(classes=["unbroken"])
            tied += formula
        if head:
            parent[at - 1] = nodes.Text(before[: head.start()])
            tied.insert(0, nodes.Text(head[0]))
        if tail:
            parent[at + 1] = nodes.Text(after[tail.end() :])
            tied += nodes.Text(tail[0])


def text_at(parent: nodes.Element, index: int) -> str:
    node = parent[index] if 0 <= index < len(parent) else None
    return str(node) if isinstance(node, nodes.Text) else ""


def allow_breaks(doctree: nodes.document) -> None:
    """A quotient without spaces can be longer than a phone's line."""
    for text in list(doctree.findall(nodes.Text)):
        first, *others = DIVISION.split(text)
        if others and isinstance(text.parent, nodes.paragraph):
            parts: list[nodes.Node] = [nodes.Text(first)]
            for other in others:
                parts += [raw("<wbr>", "break"), nodes.Text(other)]
            text.parent.replace(text, parts)


def mark_columns(doctree: nodes.document) -> None:
    """Printed text wraps on a phone, but a printed table must scroll."""
    for block in doctree.findall(nodes.literal_block):
        if "stream" in block["classes"] and COLUMNS.search(block.astext()):
            block["classes"].append("columns")


def rearrange(app: Sphinx, doctree: nodes.document) -> None:
    lift_sliders(doctree)
    fold_solutions(doctree)
    mark_captions(doctree)
    mark_columns(doctree)
    tie_units(doctree)
    tie_punctuation(doctree)
    allow_breaks(doctree)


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
