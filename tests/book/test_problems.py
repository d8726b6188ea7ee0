"""The problems of each chapter: their kinds, their solutions, and what their checks tell apart."""

import re
from dataclasses import dataclass
from pathlib import Path

import nbformat
import pytest

from thermohelpers.exercises import check
from thermohelpers.exercises._answers import ANSWERS

KINDS = ["Concept", "Calculator", "Python", "Design"]
CHAPTERS = {
    path.stem: nbformat.read(path, 4).cells
    for path in sorted(Path(__file__).parents[2].glob("book/[0-9]*.ipynb"))
}


@dataclass
class Problem:
    label: str
    kind: str
    text: str  # with that of its solution
    answer: list
    solution: list


def problems(cells):
    found = []
    for cell in cells:
        if cell.cell_type == "markdown":
            before, *started = re.split(r"`{3,}\{exercise}", cell.source)
            if found:
                found[-1].text += before
            for text in started:
                label, kind = re.search(r":label: (\S+)\s+(?:\*\*(\w+)\.\*\*)?", text).groups()
                found.append(Problem(label, kind, text, [], []))
        for tag in {"answer", "solution"} & set(cell.metadata.get("tags", [])):
            getattr(found[-1], tag).append(cell)
    return found


PROBLEMS = {f"{name}/{p.label}": p for name, cells in CHAPTERS.items() for p in problems(cells)}
CHECKED = {key: problem for key, problem in PROBLEMS.items() if problem.answer}


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_has_graded_problems_of_every_kind(name):
    kinds = [problem.kind for problem in problems(CHAPTERS[name])]
    assert len(kinds) >= (10 if int(name.split("-")[0]) <= 5 else 6)
    assert set(kinds) == set(KINDS)
    assert kinds == sorted(kinds, key=KINDS.index)
    assert kinds.count("Design") == 1


@pytest.mark.parametrize("problem", PROBLEMS.values(), ids=PROBLEMS)
def test_a_problem_has_a_folded_solution_and_a_number_is_checked(problem):
    assert f"{{solution}} {problem.label}\n:class: dropdown" in problem.text
    assert problem.answer or problem.kind in ("Concept", "Design")
    for cell in problem.answer:
        assert f'check("{problem.label}", None)' in cell.source
        assert ("python" in cell.metadata.tags) == (problem.kind in ("Python", "Design"))
        (worked,) = problem.solution
        assert f'check("{problem.label}", ' in worked.source
        assert worked.outputs[-1].text.endswith("Correct.\n")


@pytest.mark.parametrize("problem", CHECKED.values(), ids=CHECKED)
def test_every_mistake_and_simpler_method_is_told_from_the_answer(problem, capsys):
    answer = ANSWERS[problem.label]()
    assert answer.mistakes
    for what, value in {**answer.mistakes, **answer.simpler}.items():
        assert abs(value / answer.value - 1) > 2 * answer.tolerance, what
        for typed in (value, float(f"{value:.3g}")):
            check(problem.label, typed)
            verdict = capsys.readouterr().out
            assert verdict.startswith("Not yet"), what
            assert what in verdict or typed != value
