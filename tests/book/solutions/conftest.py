"""The numbers in the solutions' prose. A checking cell in the notebook would give them away."""

import re
from pathlib import Path

import nbformat
import pytest

from thermohelpers.lesson import stated

_SOLUTION = re.compile(r"(?ms)^(`{3,})\{solution} ([\w-]+)$(.*?)^\1$")


@pytest.fixture(scope="session")
def solutions():
    return {
        label: " ".join(text.split())
        for path in Path(__file__).parents[3].glob("book/[0-9]*.ipynb")
        for cell in nbformat.read(path, 4).cells
        for _, label, text in _SOLUTION.findall(cell.source)
    }


@pytest.fixture
def says(request, solutions, capsys):
    """Hold phrases to their values, in the solution whose label is the test's name."""
    text = solutions[request.node.originalname.removeprefix("test_").replace("_", "-")]

    def compare(claims):
        assert [phrase for phrase in claims if phrase not in text] == []
        stated(claims)
        assert capsys.readouterr().out == ""

    return compare
