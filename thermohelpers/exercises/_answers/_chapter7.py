"""The answers to the problems of chapter 7."""

from math import exp, pi, sqrt

from thermohelpers import (
    isentrope,
    realfluid,
    relief,
)
from thermohelpers._core import numerics
from thermohelpers._core.constants import atm, bar
from thermohelpers._core.inputs import Values
from thermohelpers.exercises._answers.common import GAUGE, answer, exercise
from thermohelpers.exercises._verdicts import Answer

_BERNOULLI = "a liquid that cannot boil"
_ISOTHERMAL = "the law of an isothermal gas"


@exercise
def _butane_fire() -> Answer:
    v_l, v_g = 0.002134, 0.02591
    boiled = 43_200 * 40**0.82 / 260.0e3
    vented = boiled * (1 - v_l / v_g)
    mistakes = {
        "left out the exponent of the wetted area": vented * 40**0.18,
        "took the constant for a site with bad drainage": vented * 70_900 / 43_200,
        "gave the volume flow": vented * v_g,
        "vented liquid, not vapour": vented * v_g / v_l,
    }
    return answer(vented, "kg/s", mistakes, simpler={"venting all that boils": boiled})


@exercise
def _omega_valve() -> Answer:
    def flux(p: float, omega: float = 5) -> Values:
        return relief.omega_discharge(omega, p=p, v=0.01, back_pressure=atm).mass_flux

    p0 = 6 * bar + atm
    mistakes = {GAUGE: flux(6 * bar), "left out the critical ratio": flux(p0) / 0.790}
    simpler = {_BERNOULLI: sqrt(2 * 6 * bar / 0.01), _ISOTHERMAL: flux(p0, omega=1)}
    return answer(flux(p0), "kg/(m² s)", mistakes, simpler=simpler)


@exercise
def _hot_water_valve() -> Answer:
    def area(omega: float, p: float = 9 * bar, boiling: float | None = 4.762 * bar) -> Values:
        flow = relief.omega_discharge(
            omega, p=p, v=0.001090, back_pressure=atm, saturation_pressure=boiling
        )
        return 1e6 * relief.required_area(mass_flow=12, mass_flux=flow.mass_flux, Kd=0.65)

    mistakes = {
        "took the inlet as saturated": area(27, boiling=None),
        "left out the discharge coefficient": 0.65 * area(27),
        "took the absolute pressure for a gauge one": area(27, p=9 * bar + atm),
    }
    return answer(area(27), "mm²", mistakes, simpler={_BERNOULLI: area(0, boiling=None)})


@exercise
def _ammonia_leak() -> Answer:
    per_flux = 0.8 * pi / 4 * 0.012**2 * 600

    def lost(method: str, x: float = 0) -> Values:
        flow = relief.discharge("ammonia", T=293.15, x=x, back_pressure=atm, method=method)
        return per_flux * flow.mass_flux

    liquid, lagging = realfluid.state("ammonia", T=293.15, x=0), lost("henry_fauske")
    mistakes = {
        "let vapour escape, though the hole is below the surface": lost("hem", x=1),
        "left out the discharge coefficient": lagging / 0.8,
        "took the bore for the radius": 4 * lagging,
    }
    simpler = {
        "a model that assumes equilibrium": lost("hem"),
        _BERNOULLI: per_flux * sqrt(2 * (liquid.p - atm) / liquid.v),
    }
    return answer(lagging, "kg", mistakes, simpler=simpler)


def _freezing_vessel(x: float) -> tuple[float, dict[str, float]]:
    """The pressure in bar from which CO2 chokes just at its triple point, and the usual slips."""
    triple = realfluid.constants("CO2").p_triple

    # The velocity there is the speed of sound.
    def excess(p: float) -> float:
        inlet = realfluid.state("CO2", p=p, x=x)
        end = realfluid.state("CO2", p=triple, s=inlet.s)
        sound = isentrope.two_phase("CO2", p=triple, x=end.x).sound_speed
        return float(2 * (inlet.h - end.h) - sound**2)

    lowest = numerics.brentq(excess, 1.1 * triple, 3 * triple)
    return lowest / bar, {
        "gave the triple-point pressure, which limits the throat and not the vessel": triple / bar,
        "gave the gauge pressure, not the absolute one": (lowest - atm) / bar,
    }


@exercise
def _dry_ice() -> Answer:
    lowest, mistakes = _freezing_vessel(0.5)
    triple = realfluid.constants("CO2").p_triple / bar
    return answer(lowest, "bar", mistakes, simpler={_ISOTHERMAL: triple * exp(0.5)})


@exercise
def _dry_ice_2() -> Answer:
    lowest, mistakes = _freezing_vessel(0.05)
    triple, p = realfluid.constants("CO2").p_triple / bar, lowest * bar
    omega = 1 / isentrope.two_phase("CO2", p=p, x=0.05).n
    ratio = relief.omega_discharge(omega, p=p, v=1, back_pressure=atm).throat_pressure / p
    simpler = {_ISOTHERMAL: triple * exp(0.5), "the omega method": triple / ratio}
    return answer(lowest, "bar", mistakes, 0.005, simpler)
