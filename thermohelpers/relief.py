"""Flow through a relief valve: its mass flux by three models, its area and its orifice (chapter 7).

These are the models behind the design codes, for study. They are no substitute for the codes.
"""

from dataclasses import dataclass

import numpy as np

from thermohelpers._core import checks, kinds
from thermohelpers._core.arguments import Input, Values, accept, checked, is_plain
from thermohelpers._core.checks import Array, Index, OutOfRangeError, bar_hint, message, raise_where
from thermohelpers._core.constants import R, inch, zero_Celsius
from thermohelpers._core.files import load
from thermohelpers._core.records import Record, measured_in
from thermohelpers._flow import henry_fauske, mixture_isentrope, omega_method
from thermohelpers._flow.nozzle import Discharge, Names, with_inlet
from thermohelpers._flow.real_isentrope import RealIsentrope
from thermohelpers._fluids import Fluid, GasLike, Mixture, evaluate, find_gas, regions

__all__ = [
    "Discharge",
    "Orifice",
    "discharge",
    "gas_discharge",
    "omega_discharge",
    "orifice",
    "required_area",
]

_METHODS = ("hem", "omega", "omega_simplified", "omega_two_point", "henry_fauske")
_ORIFICES = load(__file__)
_SATURATED = f"{regions.GIVE_X} If it is T that you know, give T and x, and no p."
_ROUNDING = 1e-9  # a share of an area: a change of unit must not cost a letter
_MONATOMIC = 1.67  # the largest cp/cv of an ideal gas, as tables round it


@dataclass(frozen=True, repr=False)
class Orifice(Record):
    """A standard orifice and its effective area. For a missing area, they are empty and NaN."""

    letter: Names = measured_in("")
    area: Values = measured_in("m²")


@checked(
    p=kinds.INLET_PRESSURE,
    back_pressure=kinds.BACK_PRESSURE,
    x=kinds.FRACTION,
    T=kinds.TEMPERATURE,
    method=_METHODS,
)
def discharge(
    fluid: GasLike,
    *,
    p: Input | None = None,
    back_pressure: Input,
    x: Input | None = None,
    T: Input | None = None,
    method: str = "hem",
) -> Discharge:
    r"""The mass flux through an ideal nozzle, from a vessel in which the fluid is at rest.

    .. math:: G = \max_{p_b \le p \le p_0} \frac{\sqrt{2(h_0 - h)}}{v} \quad\text{at } s = s_0

    Parameters
    ----------
    fluid
        A fluid's name. A pseudo-pure mixture such as air must stay one phase up to the throat.
        A gas mixture or a dict of mole fractions takes `T` and the method "hem". If it would begin
        to condense before the throat, it gives the flux of a gas, with a warning.
    p, back_pressure
        Absolute pressures in Pa, in the vessel and behind the valve.
    x, T
        The vapour mass fraction of a saturated inlet, or the temperature in K of any other.
        Give both and no `p` for a tank that stands at the vapour pressure of its contents.
        Within 0.5 K or 1 % of saturation, `T` gives a warning that says which phase it chose.
    method
        "hem" follows the real isentrope. Three use :func:`omega_discharge`, for saturated and
        subcooled inlets: "omega" with ω = 1/n from the exact exponent, "omega_simplified" with the
        simplified n, and "omega_two_point" with ω = 9(v/v0 − 1) from a flash to 0.9 p, as in
        API 520. A subcooled inlet takes ω from the saturated liquid at its temperature.
        "henry_fauske" lets a saturated or subcooled liquid reach the throat before it boils. It
        suits short nozzles, and in long ones gives too much flow, and so too small a valve.

    References
    ----------
    The Russian article on the isentropic exponents of two-phase mixtures, equation 24, for ω.
    Henry and Fauske (1971), for their model.

    Examples
    --------
    >>> flow = discharge("Water", p=1e6, x=0.1, back_pressure=101325.0)
    >>> round(flow.mass_flux), round(flow.throat_pressure / 1e6, 3), flow.choked
    (3618, 0.678, True)
    >>> discharge("N2O", T=293.15, x=0, back_pressure=101325.0).inlet_phase
    'liquid'
    """
    found = find_gas(fluid)
    if isinstance(found, Mixture) and (p is None or T is None or x is not None or method != "hem"):
        raise OutOfRangeError(message("relief.mixture_as_gas", name=found.name))
    if p is None and T is not None and x is not None and isinstance(found, Fluid):
        p, T = _tank_pressure(found, T, back_pressure), None
    elif p is None or (x is None) == (T is None):
        raise OutOfRangeError(message("relief.inlet_arguments"))
    _require_outflow(p, back_pressure)
    if isinstance(found, Mixture):
        flow = mixture_isentrope.discharge(found, p, np.asarray(T), back_pressure)
    elif method == "hem":
        flow = RealIsentrope(found, p, x=x, T=T).discharge(back_pressure)
    elif method == "henry_fauske":
        flow = henry_fauske.discharge(found, p, back_pressure, x, T)
    else:
        flow = omega_method.discharge(found, method, p, back_pressure, x, T)
    regions.accept_low_pressure(found, "p", T)
    if T is not None and isinstance(found, Fluid):
        regions.warn_saturation(found, T, p, _SATURATED)
    regions.warn_name(fluid, T, p, x)
    return flow


@checked(
    p=kinds.INLET_PRESSURE,
    T=kinds.GAS_TEMPERATURE,
    back_pressure=kinds.BACK_PRESSURE,
    molar_mass=kinds.MOLAR_MASS,
    k=kinds.EXPONENT,
    Z=kinds.GAS_COMPRESSIBILITY,
)
def gas_discharge(
    *, p: Input, T: Input, back_pressure: Input, molar_mass: Input, k: Input, Z: Input = 1.0
) -> Discharge:
    r"""The mass flux of a gas that is known by M, k and Z, choked or not, as in API 520.

    .. math:: G = p \sqrt{\frac{M}{ZRT} \frac{2k}{k - 1} \left(r^{2/k} - r^{(k + 1)/k}\right)}

    Here r is `back_pressure` over `p`, but at least the critical :math:`(2/(k + 1))^{k/(k - 1)}`.
    Condensation is not noticed. For a dense gas or one near saturation, use :func:`discharge`.

    Parameters
    ----------
    p, T, back_pressure
        The absolute pressure in Pa and the temperature in K in the vessel, and the back pressure.
    molar_mass, k, Z
        M in kg/mol, cp/cv of the ideal gas, and the compressibility factor in the vessel.
        If k is unknown, k = 1 gives the smallest flux of any ideal gas.

    Examples
    --------
    >>> gas = {"molar_mass": 0.051, "k": 1.11, "Z": 0.9}
    >>> round(gas_discharge(p=670e3, T=348, back_pressure=101325, **gas).mass_flux)
    1869
    """
    _require_outflow(p, back_pressure)
    checks.warn_where((k < 1) | (k > _MONATOMIC), "k", k, "", message("relief.odd_exponent"))
    excess = np.where(k == 1, 1e-30, k - 1)  # log1p and expm1 then give the limit for k = 1
    v, critical = Z * R * T / (molar_mass * p), p * np.exp(-k / excess * np.log1p(excess / 2))
    throat = np.where(np.isnan(v), np.nan, np.maximum(back_pressure, critical))
    enthalpy_drop = -p * v * k / excess * np.expm1(excess / k * np.log(throat / p))
    flux = np.sqrt(2 * np.abs(enthalpy_drop)) / v * (throat / p) ** (1 / k)
    phase = np.where(np.isnan(flux), "", "vapour")
    return with_inlet(Discharge(flux, throat, throat > back_pressure), phase)


@checked(
    omega=kinds.NUMBER,
    p=kinds.STATE_PRESSURE,
    v=kinds.SPECIFIC_VOLUME,
    back_pressure=kinds.BACK_PRESSURE,
    saturation_pressure=kinds.EXIT_PRESSURE,
)
def omega_discharge(
    omega: Input,
    *,
    p: Input,
    v: Input,
    back_pressure: Input,
    saturation_pressure: Input | None = None,
) -> Discharge:
    r"""The mass flux of a fluid whose volume is constant above ps and follows the omega law below.

    .. math:: v/v_0 = \omega\,(p_s/p - 1) + 1

    Parameters
    ----------
    omega
        The compressibility ω, from 0 for a liquid that never boils.
    p, v
        Absolute pressure in Pa and specific volume in m³/kg at the inlet.
    back_pressure
        Absolute pressure in Pa behind the valve.
    saturation_pressure
        For a subcooled inlet, the pressure at which it starts to boil.

    Notes
    -----
    The law knows no fluid. So `inlet_phase` is "liquid" if `saturation_pressure` is given or ω is
    0, and otherwise "two-phase".

    Examples
    --------
    With ω = 1 the law is that of an isothermal gas, which chokes at 1/√e:

    >>> round(omega_discharge(1, p=1e6, v=0.1, back_pressure=1e5).throat_pressure)
    606531
    """
    boiling = p if saturation_pressure is None else saturation_pressure
    _require_outflow(p, back_pressure)
    why = "is above the inlet pressure p, so the inlet would be vapour and not subcooled liquid."
    raise_where(boiling > p * (1 + 1e-12), "saturation_pressure", boiling, "Pa", why)
    is_subcooled = saturation_pressure is not None
    return omega_method.law_flow(omega, p, v, back_pressure, boiling, is_subcooled)


@checked(
    mass_flow=kinds.MASS_FLOW,
    mass_flux=kinds.MASS_FLUX,
    **dict.fromkeys(("Kd", "Kb", "Kc", "Kv"), kinds.COEFFICIENT),
)
def required_area(
    *,
    mass_flow: Input,
    mass_flux: Input,
    Kd: Input = 0.85,
    Kb: Input = 1.0,
    Kc: Input = 1.0,
    Kv: Input = 1.0,
) -> Values:
    r"""The flow area in m² that passes `mass_flow` in kg/s at `mass_flux` in kg/(m² s).

    .. math:: A = \frac{\dot m}{K_d K_b K_c K_v G}

    The factors, each at most 1, are those of API 520: `Kd` for the valve's discharge, `Kb` for
    back pressure, `Kc` for a rupture disc and `Kv` for viscosity.

    The default `Kd` suits two phases or a saturated liquid. For a subcooled liquid (0.65) it gives
    an area that is 24 % too small, which is unsafe. For a gas (0.975) the area is 15 % too large.
    So pass the `Kd` of your :class:`Discharge`, or the value that the valve's maker certifies.

    Examples
    --------
    >>> round(required_area(mass_flow=17.0, mass_flux=4000.0), 4)
    0.005
    """
    return np.asarray(mass_flow / (Kd * Kb * Kc * Kv * mass_flux))


@checked(area=kinds.AREA)
def orifice(area: Input) -> Orifice:
    """The smallest orifice of API 526, D to T, that has at least `area` in m².

    An area beyond T raises an error, with the number of valves that it would take.

    Examples
    --------
    >>> orifice(3699e-6)
    Orifice
      letter = P
      area   = 4116.1 mm²
    """
    letters = np.array([*_ORIFICES, ""])
    areas = np.array([*_ORIFICES.values(), np.nan]) * inch**2
    least, largest = area * (1 - _ROUNDING), areas[-2]
    hint = " If the area is in mm² or in², pass Q_({A:g}, 'mm^2') or 'in^2'."
    why = message("relief.too_large", largest=largest) + (hint if is_plain("area") else "")
    raise_where(least > largest, "area", area, "m²", why, n=np.ceil(least / largest), A=area)
    row = np.searchsorted(areas, least)  # NaN sorts last
    return Orifice(letters[row], areas[row])


def _tank_pressure(fluid: Fluid, T: Array, back_pressure: Array) -> Array:
    regions.require_pure(fluid)

    def no_liquid(i: Index) -> str:
        remedy = checks.celsius_hint(T[i]) if T[i] < fluid.T_triple else " Give p and T, and no x."
        return message("relief.no_saturated_state", fluid=fluid, remedy=remedy)

    raise_where((T < fluid.T_triple * (1 - 1e-8)) | (T >= fluid.T_critical), "T", T, "K", no_liquid)
    (p,) = evaluate(fluid, ["p"], T=np.maximum(T, fluid.T_triple), x=0.0)

    def no_flow(i: Index) -> str:
        hint = checks.celsius_hint(T[i]) if T[i] + zero_Celsius < fluid.T_critical else ""
        return message("relief.no_flow", name=fluid.name, back=back_pressure[i], p=p[i], hint=hint)

    raise_where(back_pressure > p, "T", T, "K", no_flow)
    return p


def _require_outflow(p: Array, back_pressure: Array) -> None:
    def why(i: Index) -> str:
        return f"is above the inlet pressure p = {p[i]:.8g} Pa: nothing flows out.{bar_hint(p[i])}"

    raise_where(back_pressure > p, "back_pressure", back_pressure, "Pa", why)
    if checks.extremes(p)[1] < kinds.STATE_PRESSURE.doubt_below:  # a vacuum, or one wrong unit
        accept("back_pressure", "saturation_pressure")
