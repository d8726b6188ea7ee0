"""The ledger's summary and links, and the data of the accuracy appendix."""

import re
from html import unescape
from pathlib import Path

import cantera
import nbformat
import numpy as np
import pandas as pd
import pytest
from myst_parser.mdit_to_docutils.base import default_slugify

from thermohelpers import published
from thermohelpers.lesson import data_file

BOOK = Path(__file__).parents[2] / "book"
LINK = re.compile(r"\[([^][]+)]\(([\w.-]*)(?:#([\w-]+))?\)")


def cells(page):
    if page.endswith(".md"):
        return [nbformat.v4.new_markdown_cell((BOOK / page).read_text("utf-8"))]
    return nbformat.read(BOOK / page, 4).cells


def prose(page):
    return "\n".join(cell.source for cell in cells(page) if cell.cell_type == "markdown")


def sections(page):
    """The code under each heading, by its anchor."""
    found, anchor = {}, None
    for cell in cells(page):
        if cell.cell_type == "code":
            found[anchor] += cell.source
            continue
        for title in re.findall(r"(?m)^#{1,3} (.*)", cell.source):
            found.setdefault(anchor := default_slugify(title), "")
    return found


def named_by(words):
    """From “Tables 5 and 6”, the places “table 5” and “table 6”."""
    kind = re.match(r"\D*", words.lower())[0].strip().removesuffix("s")
    return {f"{kind} {number}" for number in re.findall(r"\d+", words)}


@pytest.mark.parametrize("page", ["ledger.ipynb", "accuracy.ipynb", "speed.md"])
def test_no_link_is_dead(page):
    links = LINK.findall(prose(page))
    assert links
    for _, target, anchor in links:
        assert (BOOK / (target or page)).is_file()
        assert not anchor or anchor in sections(target or page)


@pytest.mark.parametrize(
    ("source", "heading"),
    [
        ("Grigull", "Grigull"),
        ("Semi-ideal gas paper", "The semi-ideal gas paper"),
        ("Rusanov et al.", "Rusanov et al."),
        (None, "Misprinted equations"),
    ],
)
def test_each_table_and_equation_links_to_a_cell_that_recomputes_it(source, heading):
    rows = published.ledger().query("source == @source") if source else published.misprints()
    text = prose("ledger.ipynb").split(f"\n## {heading}\n")[1].split("\n## ")[0]
    linked = set()
    for words, page, anchor in LINK.findall(text):
        if anchor and sections(page or "ledger.ipynb")[anchor]:
            linked |= named_by(words)
    for sentence in re.findall(r"The table below[^.]*", text):  # which needs no link
        for words in re.findall(
            r"(?:equation|text\safter\sTable|Table)s?\s\d+(?:(?:,|\sand)\s\d+)*", sentence
        ):
            linked |= named_by(words)
    assert set(rows.location.str.lower()) <= linked


def test_the_ledger_opens_with_all_that_differs_or_is_misprinted():
    first = next(cell for cell in cells("ledger.ipynb") if cell.cell_type == "code")
    html = unescape(first.outputs[0].data["text/html"])
    assert re.findall("<th>(.*?)</th>", html) == ["where", "printed", "ours", "why"]
    shown = {}
    for group in html.split("<tbody>"):
        for where, what, *values in re.findall(
            "<b>(.*?)</b>, (.*?)</td><td>(.*?)</td><td>(.*?)</td>", group
        ):
            why = re.search('class="why".*?>(.*?)</td>', group)[1]
            shown |= {(place, what, why): values for place in named_by(where)}

    differs = published.ledger().query("status == 'differs'")
    slips = published.misprints().rename(columns={"as_printed": "printed", "corrected": "computed"})
    assert all(printed != ours for printed, ours in shown.values())
    for row in pd.concat([differs, slips]).itertuples():
        values = shown.pop((row.location.lower(), row.quantity, row.note))
        numbers = [float(value.replace("−", "-")) for value in values]
        assert numbers == pytest.approx([float(row.printed), row.computed], rel=5e-3)
    # The other slips: worked on a calculator from the printed tables, and IAPWS-95's boiling point.
    others = {"none", "315.359", "14.57", "14.64", "14.94", "1, 3, 4, 2"}
    assert {ours for _, ours in shown.values()} == others


def test_nasas_coefficients_are_those_of_cantera():
    theirs = {each.name: each for each in cantera.Species.list_from_file("nasa_gas.yaml")}
    names = {"n-pentane": "C5H12,n-pentane", "benzene": "C6H6", "ethanol": "C2H5OH"}
    ours = pd.read_csv(data_file("reference/nasa-polynomials.csv"))
    assert ours.gas.nunique() == 15
    for gas, rows in ours.groupby("gas"):
        thermo = theirs[names.get(gas, gas)].input_data["thermo"]
        assert [rows["from / K"].iloc[0], *rows["to / K"]] == thermo["temperature-ranges"]
        np.testing.assert_allclose(rows.loc[:, "a1":], thermo["data"], rtol=1e-12)
