"""The answers to the problems of chapter 8."""

from dataclasses import replace
from math import log

from thermohelpers import realfluid, tammann, turbine
from thermohelpers._core.constants import atm
from thermohelpers.exercises._answers.common import CELSIUS, answer, exercise
from thermohelpers.exercises._verdicts import Answer


@exercise
def _trial_covolume() -> Answer:
    def drop(b: float, flow_work: bool = True) -> float:
        free_1, free_2s = 0.01351 - b, 0.2088 - b
        R = 2200e3 / (455.0 / free_1 - 378.9 / free_2s)
        cv = R * log(free_2s / free_1) / log(455.0 / 378.9)
        return ((cv + R * flow_work) * (455.0 - 378.9) + b * 2200e3) / 1e3

    right, term = drop(-0.005), -0.005 * 2200
    mistakes = {
        "left the term in b out of the enthalpy": right - term,
        "gave the term in b the wrong sign": right - 2 * term,
        "took b as positive": drop(0.005),
        "used cv in place of cv + R": drop(-0.005, flow_work=False),
    }
    return answer(right, "kJ/kg", mistakes, simpler={"the classical model": drop(0)})


@exercise
def _common_rail() -> Answer:
    rho, a, cp, dp = 720.0, 1149.0, 2333.0, 149.5e6

    def rise(T: float, isothermal: bool = False) -> float:
        gamma = 1 + a**2 / (cp * T)
        ratio = 1 + dp * gamma / (rho * a**2)
        return rho * (pow(ratio, 1 if isothermal else 1 / gamma) - 1)

    mistakes = {
        CELSIUS: rise(60),
        "kept the temperature constant, and not the entropy": rise(333.15, isothermal=True),
        "gave the density, and not its rise": rho + rise(333.15),
    }
    return answer(rise(333.15), "kg/m³", mistakes, simpler={"a constant speed of sound": dp / a**2})


def _siloxane(p_in: float, T_in: float) -> tammann.Expansion:
    return tammann.Expansion.from_fluid("MM", p_in=p_in, T_in=T_in, p_out=1e5)


def _flux(medium: tammann.Model | str, case: tammann.Expansion) -> float:
    return float(turbine.choked_flow(medium, case).mass_flux)


def _throat(case: tammann.Expansion, tolerance: float) -> Answer:
    covolume = tammann.fit_covolume(case)
    area = 2e6 / _flux(covolume, case)
    at_exit = turbine.nozzle(covolume, case, p=1e5, mass_flow=2)
    mistakes = {
        "gave the area of the exit, and not of the throat": 1e6 * at_exit.area,
        "sized the throat for 1 kg/s": area / 2,
        "gave the real fluid's area, and not the model's": 2e6 / _flux("MM", case),
    }
    simpler = {"the classical model": 2e6 / _flux(tammann.fit_classical(case), case)}
    return answer(area, "mm²", mistakes, tolerance, simpler)


@exercise
def _siloxane_nozzle() -> Answer:
    return _throat(_siloxane(1.5e6, 515), 0.01)


@exercise
def _siloxane_nozzle_2() -> Answer:
    return _throat(_siloxane(2e6, 525), 0.005)


def _excess(model: tammann.Model, case: tammann.Expansion) -> float:
    return 100 * (_flux(model, case) / _flux("MM", case) - 1)


def _off_design(full: tammann.Expansion, p_in: float, tolerance: float) -> Answer:
    covolume, part = tammann.fit_covolume(full), _siloxane(p_in, full.T_in)
    throttled = realfluid.state("MM", p=p_in, h=realfluid.state("MM", p=full.p_in, T=full.T_in).h)
    gauge_model = tammann.fit_covolume(_siloxane(full.p_in + atm, full.T_in))
    right = _excess(covolume, part)
    T_as_dense = (p_in + covolume.p0) * (1 / part.rho_in - covolume.b) / covolume.R
    as_dense = _flux(covolume, replace(part, T_in=T_as_dense)) / _flux("MM", part)
    mistakes = {
        "let the vapour cool, as in a throttle": (
            _excess(covolume, _siloxane(p_in, float(throttled.T)))
        ),
        "started the model at the real density, and not at the given T": 100 * (as_dense - 1),
        "fitted the model afresh": _excess(tammann.fit_covolume(part), part),
        "divided by the model's flux, and not by the real one": right / (1 + right / 100),
        "took the absolute pressures for gauge ones": (
            _excess(gauge_model, _siloxane(p_in + atm, full.T_in))
        ),
    }
    simpler = {"the classical model": _excess(tammann.fit_classical(full), part)}
    return answer(right, "%", mistakes, tolerance, simpler)


@exercise
def _part_load() -> Answer:
    return _off_design(_siloxane(1.5e6, 515), 0.75e6, 0.03)


@exercise
def _part_load_2() -> Answer:
    return _off_design(_siloxane(2e6, 525), 1.2e6, 0.01)
