"""The flow solver of chapter 9, as its notebook has it."""

from pathlib import Path
from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from pytest import approx

from thermohelpers import tammann, turbine
from thermohelpers.exercises import check

NOTEBOOK = nbformat.read(Path(__file__).parents[2] / "book/9-flow-solver.ipynb", 4)
FITS = {
    "classical": tammann.fit_classical,
    "modified": lambda case: tammann.fit_modified(case, c=0.04326),
    "covolume": tammann.fit_covolume,
    "reference curve": tammann.fit_reference_curve,
}
AIR = tammann.from_flow_constants(gamma=1.4, p_inf=0, cv=718)


@pytest.fixture(scope="module")
def solver():
    names = {}
    for cell in NOTEBOOK.cells:
        if {"imports", "shared"} & set(cell.metadata.get("tags", [])):
            exec(cell.source, names)
    return SimpleNamespace(**names)


def sod_tube(solver, cells):
    left = np.arange(cells) < cells / 2
    rho, p = np.where(left, 1, 0.125), np.where(left, 1e5, 1e4)
    return solver.properties(AIR, np.array([rho, 0 * rho, p / 0.4]))


def walls(*ends):
    return [end * np.c_[[1, -1, 1, 1, 1]] for end in ends]


@pytest.mark.parametrize("fit", FITS.values(), ids=FITS)
@pytest.mark.parametrize(("fluid", "p_in", "T_in"), [("MM", 1.8e6, 530), ("toluene", 3e6, 590)])
def test_a_steady_nozzle_passes_the_choked_flow(solver, fit, fluid, p_in, T_in):
    case = tammann.Expansion.from_fluid(fluid, p_in=p_in, T_in=T_in, p_out=p_in / 10)
    model, without_and_with_a_shock = fit(case), [case.p_out, 0.7 * p_in]
    _, mass_flow = solver.nozzle_flow(model, case, solver.laval(2.5), without_and_with_a_shock)
    assert mass_flow == approx(turbine.choked_flow(model, case).mass_flux, rel=0.01)


def test_sods_tube_has_its_known_middle_state(solver):
    unit_speed = np.sqrt(1e5)
    start, dt = sod_tube(solver, 200), 0.2 / unit_speed / 120
    W, _ = solver.march(AIR, start, np.ones(201), walls, 120, dt)
    # Sod's problem in its usual units has p = 0.30313 and w = 0.92745 between the waves.
    assert [W[3, 130] / 1e5, W[1, 130] / unit_speed] == approx([0.30313, 0.92745], rel=2e-3)


@pytest.mark.parametrize(
    ("near", "far", "steps", "dt", "verdict"),  # each ghost's velocity over its neighbour's
    [
        (1, -1, 50, 4e-6, "Correct"),
        (1, -1, 400, 0.5e-6, "Correct"),
        (1, 0, 100, 2e-6, "Not yet"),
        (-1, -1, 100, 2e-6, "Not yet"),
        (1, -1, 50, None, "Not yet"),
    ],
)
def test_the_water_hammer_problem_needs_the_right_ghosts_and_one_clock(
    solver, capsys, near, far, steps, dt, verdict
):
    def ghosts(first, last):
        return first * np.c_[[1, near, 1, 1, 1]], last * np.c_[[1, far, 1, 1, 1]]

    water = tammann.from_flow_constants(gamma=4.4, p_inf=600e6, cv=1000)
    content = [1000, 1000 * 200, (1e5 + 4.4 * 600e6) / 3.4 + 1000 * 200**2 / 2]
    moving = solver.properties(water, np.outer(content, np.ones(100)))
    W, _ = solver.march(water, moving, np.ones(101), ghosts, steps, dt)
    check("water-on-wall", W[3].mean() / 1e6)
    assert capsys.readouterr().out.startswith(verdict)
    assert (W[0].mean() == approx(1000 * (1 + 200 * 200e-6), rel=1e-6)) == (verdict == "Correct")


def test_a_closed_duct_keeps_its_mass_and_energy(solver):
    A, start = solver.laval(3, 50), sod_tube(solver, 50)
    end, _ = solver.march(AIR, start, A, walls, 300, 1e-5)
    before, after = (solver.content_and_flux(W)[0] @ (A[1:] + A[:-1]) for W in (start, end))
    assert after[::2] == approx(before[::2], rel=1e-12)
    assert abs(end[1]).max() > 10


def test_the_flux_meets_the_balances_of_both_waves(solver):
    L, R = (solver.properties(AIR, np.array(U)) for U in ([1, 50, 3e5], [0.5, -20, 1e5]))
    (U_L, F_L), (U_R, F_R) = solver.content_and_flux(L), solver.content_and_flux(R)
    S_L, S_R = min(L[1] - L[4], R[1] - R[4]), max(L[1] + L[4], R[1] + R[4])
    F = solver.face_flux(L, R)
    assert U_L + (F - F_L) / S_L == approx(U_R + (F - F_R) / S_R)
