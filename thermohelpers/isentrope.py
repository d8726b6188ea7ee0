r"""Isentropic exponents of a real fluid and of a boiling mixture in equilibrium (chapter 4).

.. math:: n = -\left(\frac{\partial\ln p}{\partial\ln v}\right)_s \qquad
          \Lambda = \left(\frac{\partial\ln T}{\partial\ln p}\right)_s

.. math:: a = \sqrt{npv}

The equations are in :mod:`thermohelpers.equations.isentrope`. Numbers in brackets are those of the
Russian article, whose author our copy has lost. Nothing here depends on the zero of entropy.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from thermohelpers._core.arguments import Input, Values, checked
from thermohelpers._core.checks import Array, warn_where
from thermohelpers._core.kinds import FRACTION, STATE_PRESSURE, TEMPERATURE
from thermohelpers._core.long_arrays import in_blocks
from thermohelpers._core.records import Record, measured_in
from thermohelpers._fluids import GasLike, Mixture, find, find_gas, gerg, regions, saturation
from thermohelpers._fluids.saturation import Phase
from thermohelpers.equations import isentrope as equations

__all__ = ["SinglePhase", "TwoPhase", "saturated_phases", "single_phase", "two_phase"]

_METHODS = ("fast", "equation_24", "equation_25", "simplified")
_SATURATED = "saturated_phases(fluid, p=p) gives both the liquid (x=0) and the vapour (x=1)."


@dataclass(frozen=True, repr=False)
class SinglePhase(Record):
    """The exponents of one phase, and the coefficients that they come from.

    `k` is cp/cv, and `joule_thomson` is (∂T/∂p) at constant h. `log_expansivity` is
    β = (∂ln v/∂ln T)_p, which is T times the expansivity of chapter 1. `log_compressibility` is
    κ = −(∂ln v/∂ln p)_T. Both are pure numbers, and 1 for an ideal gas.
    """

    n: Values
    Lambda: Values
    sound_speed: Values = measured_in("m/s")
    k: Values = measured_in("")
    Z: Values = measured_in("")
    joule_thomson: Values = measured_in("K/Pa")
    log_expansivity: Values = measured_in("")
    log_compressibility: Values = measured_in("")
    cp: Values = measured_in("J/(kg K)")
    T: Values = measured_in("K")
    v: Values = measured_in("m³/kg")


@dataclass(frozen=True, repr=False)
class TwoPhase(Record):
    """The exponents of a mixture; `void_fraction` is the vapour's share of the volume."""

    n: Values
    Lambda: Values
    sound_speed: Values = measured_in("m/s")
    void_fraction: Values = measured_in("")
    T: Values = measured_in("K")
    v: Values = measured_in("m³/kg")


@checked(T=TEMPERATURE, p=STATE_PRESSURE)
def single_phase(fluid: GasLike, *, T: Input, p: Input) -> SinglePhase:
    r"""The exponents of a liquid, a gas or a supercritical fluid at `T` in K and `p` in Pa.

    .. math:: \Lambda = ZR\beta/c_p \qquad 1/n = \kappa - \Lambda\beta \qquad (12)

    `fluid` is a name, or a mixture or dict of mole fractions that is all gas at this state.

    References
    ----------
    The Russian article on the isentropic exponents of two-phase mixtures, equations 1, 10 and 12.

    Examples
    --------
    >>> round(single_phase("CO2", T=320.0, p=5e6).n, 4)
    1.2775
    """
    found = find_gas(fluid)
    if isinstance(found, Mixture):
        gerg.require_gas(found, T, p)
        outputs = ("T", "rho", "h", "s", "cp", "expansivity", "compressibility", "Z")
        T, rho, h, s, cp, beta, kappa, Z = gerg.evaluate(found, outputs, p=p, T=T)
        R = p / (Z * rho * T)  # GERG-2008 has its own gas constant and molar masses
        return _single(R, p, Phase(T, 1 / rho, h, s, cp, T * beta, p * kappa))
    regions.require_fluid(found, T, p)
    phase = saturation.phase(found, p, T=T)
    regions.accept_low_pressure(found, "p", T)
    regions.warn_saturation(found, T, p, _SATURATED, exploring=True)
    regions.warn_name(fluid, T, p)
    return _single(found.R, p, phase)


@checked(p=STATE_PRESSURE)
def saturated_phases(fluid: str, *, p: Input) -> tuple[SinglePhase, SinglePhase]:
    """The saturated liquid and the saturated vapour at `p` in Pa, each taken as a single phase.

    References
    ----------
    The Russian article on the isentropic exponents of two-phase mixtures, equations 1, 10 and 12.
    """
    found = find(fluid)
    regions.require_two_phases(found, p)
    regions.accept_low_pressure(found, "p")
    liquid, vapour = (_single(found.R, p, saturation.phase(found, p, x=x)) for x in (0.0, 1.0))
    return liquid, vapour


@checked(p=STATE_PRESSURE, x=FRACTION, method=_METHODS)
def two_phase(fluid: str, *, p: Input, x: Input, method: str = "fast") -> TwoPhase:
    r"""The exponents of a pure fluid's liquid and vapour, well mixed and in equilibrium.

    .. math:: \frac1n = {} & \frac{Tc_p\Lambda^2}{pv}
        - 2(\varepsilon_g\beta_g + \varepsilon_l\beta_l)\Lambda \\
        & + \varepsilon_g\kappa_g + \varepsilon_l\kappa_l \qquad (24)

    At x = 0 and x = 1 this is the value on the two-phase side of the jump.

    Parameters
    ----------
    fluid
        The name of a pure fluid.
    p, x
        Pressure in Pa, from the triple to the critical point, and the vapour's mass fraction.
    method
        "fast" is (24) on a fit of the saturation line, made once for each fluid. "equation_24" and
        "equation_25" ask CoolProp at every point. "simplified" is (24) with βg = κg = 1 and
        βl = κl = 0, as in the omega method, and warns above half the critical pressure.

    References
    ----------
    The Russian article on the isentropic exponents of two-phase mixtures, equations 19, 24 and 25.

    Examples
    --------
    >>> wet = two_phase("Water", p=1e6, x=0.01)
    >>> round(wet.n, 4), round(wet.sound_speed, 1)
    (0.1548, 21.8)
    """
    found = find(fluid)
    regions.require_two_phases(found, p)
    regions.accept_low_pressure(found, "p")
    if method == "simplified":
        past = f"is above half the critical pressure of {found.name}: the simplified n fails there."
        warn_where(p > found.p_critical / 2, "p", p, "Pa", past)
    if method == "fast":
        return TwoPhase(*in_blocks(partial(_fitted, saturation.line(found)), p, x))
    liquid, vapour = (saturation.phase(found, p, x=side) for side in (0.0, 1.0))
    T, Lambda = liquid.T, saturation.clapeyron(p, liquid, vapour)
    v = x * vapour.v + (1 - x) * liquid.v
    void = x * vapour.v / v
    if method == "equation_25":
        singles = (_single(found.R, p, phase) for phase in (liquid, vapour))
        # The third is β/Λ, which is 0/0 at water's density maximum, but equals cp T/(pv).
        phases = [(one.n, one.Lambda, one.cp * T / (p * one.v)) for one in singles]
        n = equations.two_phase_exponent_from_phases(Lambda, void, *phases)
    else:
        cp = x * vapour.cp + (1 - x) * liquid.cp
        beta = void * vapour.beta + (1 - void) * liquid.beta
        kappa = void * vapour.kappa + (1 - void) * liquid.kappa
        if method == "simplified":
            beta = kappa = void
        n = equations.two_phase_exponent(p, v, T, cp, Lambda, beta, kappa)
    return TwoPhase(n, Lambda, equations.sound_speed(n, p, v), void, T, v)


def _single(R: Values, p: Array, phase: Phase) -> SinglePhase:
    T, v, cp, beta, kappa = phase.T, phase.v, phase.cp, phase.beta, phase.kappa
    Lambda = equations.temperature_exponent(p, v, T, cp, beta)
    n = equations.single_phase_exponent(Lambda, beta, kappa)
    a, Z = equations.sound_speed(n, p, v), equations.compressibility_factor(p, v, T, R)
    joule_thomson = equations.joule_thomson(v, cp, beta)
    return SinglePhase(n, Lambda, a, kappa * n, Z, joule_thomson, beta, kappa, cp, T, v)


def _fitted(line: saturation.Line, p: Array, x: Array) -> list[Array]:
    """A faster form of `equations.two_phase_exponent`: pv/n is linear in x."""
    T, Lambda, v_l, pv_g, pv_over_n_liquid, pv_over_n_vapour = line(
        p, "T", "Lambda", "v_l", "pv_g", "pv_over_n_liquid", "pv_over_n_vapour"
    )
    x_l, vapour_pv = 1 - x, x * pv_g
    pv = vapour_pv + x_l * p * v_l
    n = pv / (x * pv_over_n_vapour + x_l * pv_over_n_liquid)
    return [n, Lambda, np.sqrt(n * pv), vapour_pv / pv, T, pv / p]
