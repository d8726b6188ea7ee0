"""Sphinx extension that says where a line of text may break, and where it may not."""

import re

from docutils import nodes
from sphinx.application import Sphinx

UNIT = r"K|[kMG]?(?:Pa|J|W)|barg?|psia|[mk]?g|(?:N?m|mm)[²³]?|L|X|[mµ]?s|k?mol"
GAP_BEFORE_A_UNIT = re.compile(
    rf"(?<=[\d⁰¹²³⁴-⁹]) (?=%|°|× 10[⁻⁰¹²³⁴-⁹]|(?:{UNIT})\b)|(?<=\d) (?=\d{{3}}\b)"
    r"|(?<=×) (?=10[⁻⁰¹²³⁴-⁹])|(?<=\(kg|\(m²|mol) (?=[Ks]\))"
)
COLUMNS = re.compile(r"\S  +\S.*\S  +\S")  # as in live_page/outputs.js
PUNCTUATION = re.compile(r"[.,:;?)]+")
OPENING = re.compile(r"(?:\(|(?<![\w.])\d\.\d+ )\Z")  # "(", or a factor such as "0.9 "
DIVISION = re.compile(r"(?<=[)\]]/)(?=[(\[]|ln)")  # between "(2 m)/" and "(3 s)"
VALUE = re.compile(r"\s=\s[−\d][^ \n]{0,17}(?![^ \n])")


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
                parts += [nodes.raw("", "<wbr>", format="html"), nodes.Text(other)]
            text.parent.replace(text, parts)


def mark_columns(doctree: nodes.document) -> None:
    """Printed text wraps on a phone, but a printed table must scroll."""
    for block in doctree.findall(nodes.literal_block):
        if "stream" in block["classes"] and COLUMNS.search(block.astext()):
            block["classes"].append("columns")


def set_breaks(app: Sphinx, doctree: nodes.document) -> None:
    mark_columns(doctree)
    tie_units(doctree)
    tie_punctuation(doctree)
    allow_breaks(doctree)


def setup(app: Sphinx) -> dict[str, bool]:
    # After handbook.py, which recognizes a caption by its text.
    app.connect("doctree-read", set_breaks, priority=101)
    return {"parallel_read_safe": True}
