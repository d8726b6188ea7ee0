"""What nbval does not check in the notebooks."""

import ast
import re
import runpy
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest

ROOT = Path(__file__).parents[2]
NOTEBOOKS = {path.stem: nbformat.read(path, 4) for path in sorted(ROOT.glob("book/*.ipynb"))}
PLOTLY = "application/vnd.plotly.v1+json"
# Each as a student might fill in "Your own case".
EDITS = {
    "1-liquid-entropy": [
        "my_fluid, my_T, my_p = 'nitrogen', 80, 2e6",
        "my_fluid, my_T, my_p = 'benzene', Q_(100, 'degF'), Q_(200, 'psig')",
    ],
    "2-normal-volume": [
        "my_gas, my_V, my_T, my_p = 'steam', 2.5, 450, 2e5",
        "my_gas, my_V = 'air', Q_(100, 'm3/h')",
    ],
    "3-semi-ideal-gas": ["my_gas, my_T2, my_p2 = 'air', 1500, 2e6", "my_gas = 'argon'"],
    "4-two-phase-isentrope": ["my_fluid, my_p, my_x = 'CO2', 5e6, 1", "my_fluid = 'R134a'"],
    "6-gas-mixtures": [
        "my_gas, my_T, my_p = mixture.by_mass({'Ar': 0.8, 'CO2': 0.2}), 293.15, 150e5",
        "my_gas, my_V = mixture.by_mole({'CH4': 60, 'CO2': 40}), Q_(500, 'L')",
        "my_T, my_p = 303.15, 1e5; my_gas = mixture.humid_air(T=my_T, p=my_p, relative_humidity=1)",
        "my_gas, my_T, my_p = mixture.flue_gas({'CH4': 1}, excess_air=0.15), 453.15, 1e5",
    ],
    "7-relief-valve": [
        "my_fluid, my_inlet = 'air', {'p': Q_(15, 'barg'), 'T': 300}",
        "my_fluid, my_inlet, my_Kd = 'N2O', {'T': 293.15, 'x': 0}, 0.7",
    ],
    "5-tammann-turbines": ["my_fluid, my_T_in = 'water', 700", "my_fluid = 'nitrogen'"],
    "8-better-equations": [
        "my_fluid, my_T_in = 'toluene', 600",
        "my_fluid, my_T_in, my_efficiency = 'water', 520, 0.85",
    ],
    "9-flow-solver": [
        "my_fluid, my_T_in, my_fit = 'toluene', 600, tammann.fit_reference_curve",
        "my_fluid, my_T_in, my_fit = 'water', 700, tammann.fit_classical",
    ],
    "data-sheet": [
        "from thermohelpers.lesson import data_file\n"
        "my_file = str(data_file('tables/water-saturated-liquid.csv')); my_p2 = 1e7"
    ],
}
each_notebook = pytest.mark.parametrize("notebook", NOTEBOOKS.values(), ids=NOTEBOOKS)
APPENDICES = {"accuracy", "ledger", "property-tables"}
each_lesson = pytest.mark.parametrize("name", sorted(NOTEBOOKS.keys() - APPENDICES))
IMPORT = ast.Import | ast.ImportFrom


def code_cells(notebook):
    return [cell for cell in notebook.cells if cell.cell_type == "code"]


def syntax(cell):
    return ast.walk(ast.parse(cell.source))


def tagged(notebook, *tags):
    return [cell for cell in notebook.cells if set(tags) & set(cell.metadata.get("tags", []))]


def shared_names(notebook):
    """What a cell finds already defined when it runs on the page."""
    prelude = runpy.run_path(str(ROOT / "book/_ext/live.py"))["prelude"]
    code, shared = code_cells(notebook), tagged(notebook, "shared")
    names = {}
    exec(prelude([cell.source for cell in code], [cell.source for cell in shared]), names)
    return names


def outputs(notebook):
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


@each_notebook
def test_every_checked_number_stands_in_the_text(notebook):
    prose = " ".join(
        " ".join(c.source.split()) for c in notebook.cells if c.cell_type == "markdown"
    )
    for cell in tagged(notebook, "remove-input"):
        claims = ast.parse(cell.source).body[-1].value.args[0]
        assert [key.value for key in claims.keys if key.value not in prose] == []
        assert cell.outputs == []


@each_notebook
def test_no_label_is_also_a_heading(notebook):
    """JupyterLab would link to the heading."""
    text = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
    headings = {title.lower().replace(" ", "-") for title in re.findall(r"(?m)^#+ (.*)", text)}
    assert headings.isdisjoint(re.findall(r"(?:\$\$ \(|:label: )([\w-]+)", text))


@each_notebook
def test_no_error_warning_or_path_is_stored(notebook):
    for output in outputs(notebook):
        assert output.output_type != "error"
        assert output.get("name") != "stderr"
        text = output.get("text") or output.data["text/plain"]
        text = re.sub(r"(?m)^ +\w+\.from_table\(.*", "", text)  # its dots are to be filled in
        assert not re.search(r"/book/|/data/| at 0x|Warning|\.\.\.", text)


@each_notebook
def test_every_figure_has_alt_text_and_a_caption(notebook):
    for cell, after in zip(notebook.cells, notebook.cells[1:], strict=False):
        if any(
            key.startswith("image/") for o in cell.get("outputs", []) for key in o.get("data", {})
        ):
            assert cell.metadata.mystnb.image.alt.strip()
            is_own = cell in tagged(notebook, "own-case")
            assert is_own or re.match(r"\*\*Figure \w+\.\d+\.\*\*", after.source)


@pytest.mark.parametrize("name", [name for name in NOTEBOOKS if name[0].isdigit()])
def test_each_chapter_has_a_schematic_a_diagram_and_numbered_figures(name):
    notebook, chapter = NOTEBOOKS[name], int(name.split("-")[0])
    text = "\n".join(cell.source for cell in notebook.cells)
    numbers = re.findall(r"\*\*Figure (\d+\.\d+)\.", text)
    assert numbers == [f"{chapter}.{i + 1}" for i in range(len(numbers))]
    assert re.findall(r"(?m)^# Figure (\S+)", text) == numbers[1:]
    assert set(re.findall(rf"Figure ({chapter}\.\d+)", text)) == set(numbers)
    (alt, file), *_ = re.findall(rf"!\[([^]]+)]\((.+\.svg)\)\s+\*\*Figure {chapter}\.1\.", text)
    assert alt.strip()
    assert (ROOT / "book" / file).is_file()
    drawing = [cell for cell in code_cells(notebook) if "plots.diagram(" in cell.source]
    (own_case,) = tagged(notebook, "own-case")
    assert own_case in drawing
    shown = [key for output in own_case.outputs for key in output.get("data", {})]
    assert any(key.startswith("image/") for key in shown), "End the own case with plots.show."


@each_notebook
def test_a_sliders_first_curve_stays_within_its_axes(notebook):
    for figure in (o.data[PLOTLY] for o in outputs(notebook) if PLOTLY in o.get("data", {})):
        axis = figure.layout.yaxis
        low, high = np.power(10, axis.range) if axis.get("type") == "log" else axis.range
        y = np.array([step.args[0].y[0] for step in figure.layout.sliders[0].steps])
        assert low <= y.min() <= y.max() <= high


@each_lesson
def test_the_imports_are_one_visible_cell(name):
    first, *others = code_cells(NOTEBOOKS[name])
    assert first.metadata.tags == ["imports"]
    assert "jupyter" not in first.metadata
    assert all(isinstance(line, IMPORT) for line in ast.parse(first.source).body)
    importing = [c for c in others if any(isinstance(n, IMPORT) for n in syntax(c))]
    editable = tagged(NOTEBOOKS[name], "example", "own-case")
    misplaced = [cell.source.splitlines()[0] for cell in importing if cell not in editable]
    assert not misplaced, "Move the imports of these cells to the first code cell."


@each_lesson
def test_no_visible_cell_lays_out_a_table(name):
    for cell in code_cells(NOTEBOOKS[name]):
        if not cell.metadata.get("tags"):
            assert "table" not in {node.id for node in syntax(cell) if isinstance(node, ast.Name)}


@each_lesson
def test_a_chapter_runs_in_any_folder_without_its_editable_cells(
    name, tmp_path, monkeypatch, capsys
):
    """So an edit of an example or of the own case cannot change the chapter's results."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("thermohelpers.plots._display", lambda bundle: None)
    names, editable = {}, tagged(NOTEBOOKS[name], "example", "own-case")
    for cell in code_cells(NOTEBOOKS[name]):
        if cell not in editable:
            try:
                exec(cell.source, names)
            except NameError as error:
                pytest.fail(f"{error}. No cell may use a variable of an example or the own case.")
            printed = capsys.readouterr().out
            assert not re.search(r"The text says|Not yet|\bnan\b", printed)
            assert printed == "".join(output.get("text", "") for output in cell.outputs)
    assert [key for key in names if key.startswith("my_")] == []


@each_lesson
def test_the_own_case_runs_alone_and_takes_a_students_edits(name, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (cell,) = tagged(NOTEBOOKS[name], "own-case")
    monkeypatch.setattr("thermohelpers.plots._display", lambda bundle: None)
    exec(cell.source, shared_names(NOTEBOOKS[name]))
    printed = capsys.readouterr().out
    assert "".join(output.get("text", "") for output in cell.outputs) == printed

    imports, inputs, results = cell.source.split("\n\n", 2)
    for edit in EDITS[name]:
        exec("\n".join([imports, inputs, edit, results]), shared_names(NOTEBOOKS[name]))
        edited = capsys.readouterr().out
        assert edited not in ("", printed)
        assert not re.search(r"\bnan\b", edited)

    # So that an edit cannot spoil the exercises that follow.
    assigned = [n for n in syntax(cell) if isinstance(n, ast.Name) and type(n.ctx) is ast.Store]
    assert [node.id for node in assigned if not node.id.startswith("my_")] == []


def test_one_changed_digit_fails_nbval(tmp_path):
    notebook = nbformat.read(ROOT / "book/data-sheet.ipynb", 4)
    (output,) = (o for o in outputs(notebook) if "Δs = 596.8" in o.get("text", ""))
    output.text = output.text.replace("596.8", "596.9")
    nbformat.write(notebook, tmp_path / "changed.ipynb")
    command = [sys.executable, "-m", "pytest", "--nbval", "--nbval-current-env", "changed.ipynb"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert re.search(r"\b1 failed, \d+ passed", run.stdout)


def test_the_generated_tables_are_current():
    for name, text in runpy.run_path(str(ROOT / "data/make_tables.py"))["tables"]().items():
        assert (ROOT / "data" / name).read_text(encoding="utf-8") == text


@pytest.mark.parametrize("page", ["README.md", "book/index.md", "book/inputs.md"])
def test_the_examples_in_plain_pages_run(page):
    code, *others = re.findall(
        r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S
    )
    names = {}
    exec("\n".join([code, *others]), names)
    assert np.all(eval(ast.unparse(ast.parse(code).body[-1]), names) > 0)
