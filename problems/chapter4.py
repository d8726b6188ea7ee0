"""The answers to the problems of chapter 4."""

from math import log

from scipy.constants import atm, bar, zero_Celsius

from problems.common import CELSIUS, GAUGE, Answer, answer, given, number, problem
from thermohelpers import isentrope, realfluid
from thermohelpers._core.arguments import Values

_SIMPLIFIED = "the simplified exponent"
_FROZEN = "a frozen mixture"
_IDEAL_PHASES = "an ideal-gas vapour with an incompressible liquid"
_EXPONENTS = "gave the ratio of the exponents, not of the speeds"


def _frozen_speed(fluid: str, p: float, x: Values) -> Values:
    liquid, vapour = isentrope.saturated_phases(fluid, p=p)
    v = x * vapour.v + (1 - x) * liquid.v
    return v * (p / (x * vapour.v / vapour.n + (1 - x) * liquid.v / liquid.n)) ** 0.5


def _quality_slope(fluid: str, p: float, x: float, step: float = -1e-4) -> Values:
    """dx/d ln p, from a small step along the real isentrope, which must end inside the dome."""
    s = realfluid.state(fluid, p=p, x=x).s
    return (realfluid.state(fluid, p=p * (1 + step), s=s).x - x) / log(1 + step)


@problem("evaporator-feed")
def evaporator_feed() -> Answer:
    p, x = given("0.3 MPa"), number("0.20")
    liquid, vapour = isentrope.saturated_phases("R134a", p=p)
    mistakes = {
        "averaged the densities by mass": x / vapour.v + (1 - x) / liquid.v,
        "neglected the volume of the liquid": 1 / (x * vapour.v),
        "used x as the mass fraction of the liquid": 1 / ((1 - x) * vapour.v + x * liquid.v),
    }
    return answer(realfluid.state("R134a", p=p, x=x).rho, "kg/m³", mistakes)


def _saturation_exponent(p: float) -> Answer:
    wet = isentrope.two_phase("water", p=p, x=0.5)
    liquid, vapour = isentrope.saturated_phases("water", p=p)
    mistakes = {
        CELSIUS: wet.Lambda * wet.T / (wet.T - zero_Celsius),
        "gave the exponent of the steam alone": vapour.Lambda,
    }
    ideal = wet.Lambda * (vapour.v / vapour.Z - liquid.v) / (vapour.v - liquid.v)
    simpler = {
        "an ideal gas's volume for the steam": ideal,
        "neglecting the liquid's volume": wet.Lambda * vapour.v / (vapour.v - liquid.v),
    }
    return answer(wet.Lambda, "", mistakes, 0.0025, simpler)


@problem("steam-table", released_only=True)
def steam_table() -> Answer:
    return _saturation_exponent(given("1 MPa"))


@problem("steam-table-2")
def steam_table_2() -> Answer:
    return _saturation_exponent(given("2 MPa"))


@problem("blowdown-nozzle")
def blowdown_nozzle() -> Answer:
    p1, p2 = given("4 MPa"), given("0.2 MPa")
    drum = realfluid.state("water", p=p1, x=0)
    x = realfluid.state("water", p=p2, s=drum.s).x
    mistakes = {
        "kept h constant, as in a throttle": realfluid.state("water", p=p2, h=drum.h).x,
        "gave the mass fraction of the liquid": 1 - x,
        "gave a percentage, not a fraction": 100 * x,
    }
    one_step = _quality_slope("water", p1, 0) * log(p2 / p1)
    return answer(x, "", mistakes, simpler={"the inlet's dx/d ln p, held constant,": one_step})


@problem("hand-sound-speed")
def hand_sound_speed() -> Answer:
    p, x = given("0.5 MPa"), number("0.05")
    wet = isentrope.two_phase("water", p=p, x=x, method="simplified")
    vapour_term = 1 - 2 * wet.Lambda
    flashing = 1 / wet.n - wet.void_fraction * vapour_term
    inverse_n = {
        "kept only the flashing term": flashing,
        "neglected the flashing term": wet.void_fraction * vapour_term,
        "used the quality in place of the void fraction": flashing + x * vapour_term,
        "neglected the term 2Λ": flashing + wet.void_fraction,
        "used 1/n in place of n": wet.n,
    }
    mistakes = {what: (p * wet.v / value) ** 0.5 for what, value in inverse_n.items()}
    return answer(wet.sound_speed, "m/s", mistakes, 0.005, {_FROZEN: _frozen_speed("water", p, x)})


@problem("pipeline-pulse")
def pipeline_pulse() -> Answer:
    p, void = given("5 MPa"), given("10 %")
    liquid, vapour = isentrope.saturated_phases("CO2", p=p)
    v = 1 / (void / vapour.v + (1 - void) / liquid.v)
    x = void * v / vapour.v
    exponents = {
        "averaged n, not 1/n": void * vapour.n + (1 - void) * liquid.n,
        "weighted 1/n by mass, not by volume": 1 / (x / vapour.n + (1 - x) / liquid.n),
    }
    mistakes = {what: (n * p * v) ** 0.5 for what, n in exponents.items()}
    mistakes["used the void fraction as the quality"] = _frozen_speed("CO2", p, void)
    mistakes["used the density of the liquid alone"] = (
        _frozen_speed("CO2", p, x) * (liquid.v / v) ** 0.5
    )
    simpler = {
        "an incompressible liquid": (vapour.n / void * p * v) ** 0.5,
        "a mixture in equilibrium": isentrope.two_phase("CO2", p=p, x=x).sound_speed,
    }
    return answer(_frozen_speed("CO2", p, x), "m/s", mistakes, simpler=simpler)


@problem("flash-line", released_only=True)
def flash_line() -> Answer:
    p_gauge, x = 2 * bar, 0.002
    p = p_gauge + atm
    mistakes = {
        GAUGE: isentrope.two_phase("water", p=p_gauge, x=x).sound_speed,
        "gave the vapour's value": isentrope.saturated_phases("water", p=p)[1].sound_speed,
    }
    return answer(isentrope.two_phase("water", p=p, x=x).sound_speed, "m/s", mistakes, 0.005)


@problem("flash-line-2")
def flash_line_2() -> Answer:
    p_gauge, x = given("14 bar"), given("0.2 %")
    p = p_gauge + atm
    mistakes = {
        GAUGE: isentrope.two_phase("propane", p=p_gauge, x=x).sound_speed,
        "used x = 0.2 in place of 0.2 %": isentrope.two_phase(
            "propane", p=p, x=100 * x
        ).sound_speed,
        "gave the vapour's value": isentrope.saturated_phases("propane", p=p)[1].sound_speed,
    }
    simpler = {
        _SIMPLIFIED: isentrope.two_phase("propane", p=p, x=x, method="simplified").sound_speed,
        _FROZEN: _frozen_speed("propane", p, x),
    }
    speed = isentrope.two_phase("propane", p=p, x=x).sound_speed
    return answer(speed, "m/s", mistakes, 0.005, simpler)


@problem("ammonia-jump", released_only=True)
def ammonia_jump() -> Answer:
    p = 1e6
    before = isentrope.saturated_phases("ammonia", p=p)[0]
    after = isentrope.two_phase("ammonia", p=p, x=0)
    simplified = isentrope.two_phase("ammonia", p=p, x=0, method="simplified")
    factor, rough = (before.sound_speed / wet.sound_speed for wet in (after, simplified))
    return answer(factor, "", {_EXPONENTS: before.n / after.n}, simpler={_SIMPLIFIED: rough})


@problem("ammonia-jump-2")
def ammonia_jump_2() -> Answer:
    p = given("5 MPa")
    before = isentrope.saturated_phases("ammonia", p=p)[0]
    after = isentrope.two_phase("ammonia", p=p, x=0)
    simplified = isentrope.two_phase("ammonia", p=p, x=0, method="simplified")
    factor = before.sound_speed / after.sound_speed
    mistakes = {_EXPONENTS: before.n / after.n, "gave the inverse of the ratio": 1 / factor}
    simpler = {_SIMPLIFIED: before.sound_speed / simplified.sound_speed, _FROZEN: 1.0}
    return answer(factor, "", mistakes, simpler=simpler)


@problem("dry-fluid")
def dry_fluid() -> Answer:
    p = given("1 MPa")
    liquid, vapour = isentrope.saturated_phases("n-pentane", p=p)
    slope = isentrope.two_phase("n-pentane", p=p, x=1).Lambda
    rate, gap = _quality_slope("n-pentane", p, 1, step=1e-4), vapour.v - liquid.v
    mistakes = {
        "gave water's value": _quality_slope("water", p, 1),
        "did not divide by the difference of the volumes": rate * gap,
    }
    ideal = slope * (vapour.v - vapour.T * vapour.cp * slope / p) / gap
    return answer(rate, "", mistakes, simpler={_IDEAL_PHASES: ideal})


@problem("steady-quality")
def steady_quality() -> Answer:
    p = given("7 MPa")
    first, last = _quality_slope("water", p, 0.1), _quality_slope("water", p, 0.9)
    x = 0.1 + 0.8 * first / (first - last)  # the rate is linear in x
    wet = isentrope.two_phase("water", p=p, x=float(x))
    liquid, vapour = isentrope.saturated_phases("water", p=p)
    ideal = liquid.cp / (liquid.cp - vapour.cp + p * vapour.v / (wet.T * wet.Lambda))
    mistakes = {
        "gave the mass fraction of the liquid": 1 - x,
        "gave the void fraction": wet.void_fraction,
    }
    incompressible = liquid.cp / (liquid.cp + vapour.cp * (vapour.Lambda / wet.Lambda - 1))
    return answer(
        x, "", mistakes, 0.005, {_IDEAL_PHASES: ideal, "an incompressible liquid": incompressible}
    )
