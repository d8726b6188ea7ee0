"""The worked examples and the usual apparatus of each chapter."""

import ast
import re
import runpy
from pathlib import Path

import nbformat
import pytest

from thermohelpers import equations

BOOK = Path(__file__).parents[2] / "book"
CHAPTERS = {path.stem: nbformat.read(path, 4) for path in sorted(BOOK.glob("[0-9]*.ipynb"))}
PARTS = ["Assumptions", "Properties", "Solution", "Discussion"]
# Counting numbers and the factors of units are not results.
PLAIN_NUMBERS = {"0", "1", "2", "3", "4", "10", "100", "1000", "3600", "273.15"}
NUMBER = r"\d+(?: \d{3})*(?:\.\d+)?"  # 13 476 or 2.09
NO_NUMBERS = [
    r"(?m:^:\w+: .*|^\d+\. )",  # an option, or the mark of a list
    r"]\([^)]*\)|`[^`]*`|\$\$ \([\w-]+\)",  # a link's target, code or a label
    r"(?i:table|example|figure|chapter|equation|section|step|state|cell|API|ISO|DIN)s?\s"
    r"[A-Z]?[\d.]+(?:(?:,|\sand|\sto)\s[A-Z]?\.?\d[\d.]*)*",  # Tables A.1 and A.2
    r"[_^](?:\{[^{}]*}|\d)",  # T_{2s} or 10^6
    r"(?<![\\A-Za-z])[A-Z][A-Za-z]*-?\d\w*",  # R134a or IAPWS-95
]
each_chapter = pytest.mark.parametrize("name", CHAPTERS)


def tags(cell):
    return cell.metadata.get("tags", [])


def chapter_number(name):
    return name.split("-")[0]


def prose(name):
    return "\n".join(cell.source for cell in CHAPTERS[name].cells if cell.cell_type == "markdown")


def examples(name):
    """For each example: its text, its code, the "Try it" and the cell that checks its numbers."""
    cells = CHAPTERS[name].cells
    return [cells[i - 1 : i + 3] for i, cell in enumerate(cells) if "example" in tags(cell)]


EXAMPLES = {
    f"{chapter_number(name)}.{i + 1}": (name, *each)
    for name in CHAPTERS
    for i, each in enumerate(examples(name))
}
each_example = pytest.mark.parametrize("number", EXAMPLES)


def statement(cell):
    return cell.source[cell.source.index("{admonition} Example") :]


@each_chapter
def test_a_chapter_has_objectives_examples_and_key_equations(name):
    text = prose(name)
    assert text.index("{admonition} Learning objectives") < text.index("\n## ")
    assert text.index("\n## Key equations") < text.index("```{exercise}")
    assert len(examples(name)) == text.count("{admonition} Example") > 0


@each_chapter
def test_the_tables_are_numbered_in_order(name):
    numbers = re.findall(r"\*\*Table (\d+\.\d+)\.\*\*", prose(name))
    assert numbers == [f"{chapter_number(name)}.{i + 1}" for i in range(len(numbers))]
    assert set(re.findall(rf"Table ({chapter_number(name)}\.\d+)", prose(name))) == set(numbers)


@pytest.mark.parametrize(
    ("name", "module"),
    [
        ("1-liquid-entropy", "liquid"),
        ("2-normal-volume", "normvolume"),
        ("3-semi-ideal-gas", "semiideal"),
        ("4-two-phase-isentrope", "isentrope"),
        ("5-tammann-turbines", "tammann"),
    ],
)
def test_the_key_equations_of_part_one_link_to_their_functions(name, module):
    summary = prose(name).split("\n## Key equations")[1].split("\n## ")[0]
    linked = re.findall(rf"thermohelpers\.equations\.{module}\.(\w+)", summary)
    assert linked
    assert set(linked) <= set(getattr(equations, module).__all__)


@each_example
def test_an_example_has_its_parts(number):
    _, text, _, after, _ = EXAMPLES[number]
    assert statement(text).startswith(f"{{admonition}} Example {number}. ")
    assert f":class: example\n:name: example-{number.replace('.', '-')}\n" in text.source
    assert [part for part in re.findall(r"\*\*(\w+)\.\*\*", text.source) if part in PARTS] == PARTS
    assert after.source.startswith("**Try it.**")


@each_example
def test_every_number_of_an_example_is_checked(number):
    _, text, _, _, check = EXAMPLES[number]
    assert "example-check" in tags(check)
    claims = ast.parse(check.source).body[-1].value.args[0]
    assert not any(isinstance(value, ast.Constant) for value in claims.values)
    checked = {re.search(NUMBER, key.value)[0] for key in claims.keys}
    words = re.sub("|".join(NO_NUMBERS), " ", statement(text))
    printed = set(re.findall(NUMBER, re.sub(r"(?<=\d)\\,(?=\d)", " ", words), re.ASCII))
    missing = sorted(printed - checked - PLAIN_NUMBERS)
    assert not missing, "Add these numbers to `stated` in the check cell."


@each_example
def test_an_example_runs_alone(number, tmp_path, monkeypatch, capsys):
    name, _, code, _, _ = EXAMPLES[number]
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("thermohelpers.plots._display", lambda bundle: None)
    cells = [cell for cell in CHAPTERS[name].cells if cell.cell_type == "code"]
    prelude = runpy.run_path(str(BOOK / "_ext/live.py"))["prelude"]
    shared = prelude([c.source for c in cells], [c.source for c in cells if "shared" in tags(c)])
    exec(f"{shared}\n{code.source}", {})
    assert (
        capsys.readouterr().out == "".join(output.get("text", "") for output in code.outputs) != ""
    )
