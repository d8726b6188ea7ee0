"""One-dimensional expansion in a nozzle or turbine, of a model or a real fluid (chapters 5 and 8).

Each function takes a `medium`, which is a :class:`~thermohelpers.tammann.Model`, a
:class:`~thermohelpers.tammann.ReferenceCurve` or a fluid's name, and the
:class:`~thermohelpers.tammann.Expansion` that gives its inlet and exit pressure.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from thermohelpers import _tables, tammann
from thermohelpers._core.arguments import Input, One, Scalar, Values, accept, checked
from thermohelpers._core.checks import Array, OutOfRangeError, message, raise_where
from thermohelpers._core.kinds import BACK_PRESSURE, COEFFICIENT, EXIT_PRESSURE, MASS_FLOW
from thermohelpers._core.records import Record, measured_in
from thermohelpers._flow.nozzle import Discharge, Flow, saturated_phase, throat_flow, with_inlet
from thermohelpers._flow.real_isentrope import RealIsentrope, equilibrium
from thermohelpers._fluids import Mixture, find, naming, regions
from thermohelpers.tammann import Expansion, Model, ReferenceCurve

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["Exit", "Nozzle", "States", "choked_flow", "compare", "exit_state", "expand", "nozzle"]

_Fitted = Model | ReferenceCurve
Medium = _Fitted | str

_POINTS = 101
_ABOVE_INLET = "is above the inlet pressure, {:.8g} Pa."
_RUSANOV_C = 0.04326  # 1/K, Rusanov's value for steam; the fit hardly depends on it


@dataclass(frozen=True, repr=False)
class States(Record):
    """States along an expansion. Enthalpy and entropy are counted from the inlet."""

    p: Values = measured_in("Pa")
    T: Values = measured_in("K")
    v: Values = measured_in("m³/kg")
    enthalpy_drop: Values = measured_in("J/kg")
    entropy_rise: Values = measured_in("J/(kg K)")
    sound_speed: Values = measured_in("m/s")


@dataclass(frozen=True, repr=False)
class Exit(States):
    """The state at a turbine's exit, and the power given up on the way."""

    power: Values = measured_in("W")


@dataclass(frozen=True, repr=False)
class Nozzle(Record):
    """The flow along a frictionless nozzle."""

    p: Values = measured_in("Pa")
    area: Values = measured_in("m²")
    velocity: Values = measured_in("m/s")
    mach: Values = measured_in("")
    mass_flux: Values = measured_in("kg/(m² s)")


@checked(p=EXIT_PRESSURE, efficiency=COEFFICIENT)
def expand(medium: Medium, case: Expansion, *, p: Input = None, efficiency: Input = 1.0) -> States:
    r"""The states at the pressures `p` in Pa; by default at 101 states from inlet to exit.

    With an isentropic `efficiency` η below 1, each state has :math:`h_1 - h = \eta (h_1 - h_s)`.

    Examples
    --------
    >>> case = Expansion.from_fluid("Water", p_in=519e3, T_in=539.0, p_out=8.3e3)
    >>> round(expand("Water", case, p=8.3e3).T, 2)
    315.36
    """
    Expansion._require(case)
    if p is None:
        p = np.geomspace(case.p_in, case.p_out, _POINTS)
        return expand(medium, case, p=p, efficiency=efficiency)
    accept("p", from_value=case.p_out / 2)
    raise_where(p > case.p_in * (1 + 1e-12), "p", p, "Pa", _ABOVE_INLET.format(case.p_in))
    if isinstance(medium, _Fitted):
        return States(p.copy(), *medium._states_along(case, p, efficiency))
    return States(p.copy(), *_real_states_along(medium, case, p, efficiency))


@checked(efficiency=COEFFICIENT, mass_flow=MASS_FLOW)
def exit_state(
    medium: Medium, case: Expansion, *, efficiency: Input = 1.0, mass_flow: Input = 1.0
) -> Exit:
    """The exit state at an isentropic `efficiency`, and the power for `mass_flow` in kg/s.

    Examples
    --------
    >>> case = Expansion.from_fluid("Water", p_in=519e3, T_in=539.0, p_out=8.3e3)
    >>> round(exit_state("Water", case, efficiency=0.9, mass_flow=100).power / 1e6, 1)
    62.9
    """
    Expansion._require(case)
    end = expand(medium, case, p=case.p_out, efficiency=efficiency)
    return Exit(**vars(end), power=mass_flow * end.enthalpy_drop)


@checked(back_pressure=BACK_PRESSURE)
def choked_flow(medium: Medium, case: Expansion, *, back_pressure: Input = None) -> Discharge:
    """The largest mass flux on the way to `back_pressure` in Pa, by default the case's exit.

    If the flow is still subsonic there, that is the flux returned, and `choked` is false.
    """
    Expansion._require(case)
    back = np.asarray(case.p_out if back_pressure is None else back_pressure)
    accept("back_pressure", from_value=case.p_out / 2)
    raise_where(back > case.p_in, "back_pressure", back, "Pa", _ABOVE_INLET.format(case.p_in))
    if not isinstance(medium, _Fitted):
        return _real_isentrope(medium, case, back.shape).discharge(back)
    isentrope, p_in = medium._isentrope(case), np.full(back.shape, case.p_in)
    found, outside = throat_flow(lambda p, _: Flow(*map(np.asarray, isentrope(p))), p_in, back)
    raise_where(outside, "back_pressure", back, "Pa", f"puts the throat outside {medium._domain}")
    if isinstance(medium, ReferenceCurve):
        expand(medium, case, p=found.throat_pressure)  # warns if the state in the throat is wrong
    real = naming.known(case.fluid)  # a model has no phases, so the case must tell its inlet's
    is_gas = real and (case.T_in >= real.T_critical or case.rho_in < real.rho_critical)
    phase = saturated_phase(p_in, np.asarray(bool(is_gas) if case.x_in is None else case.x_in))
    return replace(with_inlet(found, phase, case.x_in is not None), inlet_phase=None)


@checked(p=EXIT_PRESSURE, mass_flow=MASS_FLOW)
def nozzle(medium: Medium, case: Expansion, *, p: Input = None, mass_flow: Input = 1.0) -> Nozzle:
    """The area that carries `mass_flow` in kg/s, and the Mach number, at the pressures `p` in Pa.

    By default they run from just below the inlet, where the area is infinite, to the exit.
    """
    Expansion._require(case)
    if p is None:
        p = np.geomspace(case.p_in, case.p_out, _POINTS)[1:]
        return nozzle(medium, case, p=p, mass_flow=mass_flow)
    accept("p", from_value=case.p_out / 2)
    why = f"is not below the inlet pressure, {case.p_in:.8g} Pa, where the fluid is at rest."
    raise_where(p >= case.p_in, "p", p, "Pa", why)
    states = expand(medium, case, p=p)
    flow = Flow(*map(np.asarray, (states.v, states.enthalpy_drop, states.sound_speed**-2)))
    area, mach = mass_flow / flow.mass_flux, np.sqrt(flow.mach_squared)
    return Nozzle(states.p, area, flow.velocity, mach, flow.mass_flux)


@checked(efficiency=One(COEFFICIENT))
def compare(
    case: Expansion, models: Mapping[str, _Fitted] | None = None, *, efficiency: Scalar = 1.0
) -> "pd.DataFrame":
    """Each model's largest errors against the real fluid along the expansion, one row a model.

    The errors are model minus fluid, with their sign. That of Δh is a share of the whole drop.
    By default the three models are fitted to the `case`, which must name its fluid.

    Examples
    --------
    >>> case = Expansion.from_fluid("Water", p_in=519e3, T_in=539.0, p_out=8.3e3)
    >>> compare(case).columns.tolist()
    ['v / %', 'Δh / %', 'T / K', 'sound speed / %', 'choked flux / %']
    """
    Expansion._require(case)
    if case.fluid is None:
        raise OutOfRangeError("The case names no real fluid to compare with; give it fluid=.")
    if models is None:
        models = {
            "classical": tammann.fit_classical(case),
            "modified": tammann.fit_modified(case, c=_RUSANOV_C),
            "covolume": tammann.fit_covolume(case),
        }
    if not isinstance(models, Mapping):
        raise TypeError("models must be a dict of names and models, such as {'my fit': model}.")
    if not models:
        raise OutOfRangeError("models is empty; leave it out to compare the three fits.")
    fluid = find(case.fluid).name
    real, real_flux = expand(fluid, case, efficiency=efficiency), choked_flow(fluid, case)
    rows: list[Mapping[str, object]] = []
    for name, given in models.items():
        model = replace(given, _warns=False) if isinstance(given, ReferenceCurve) else given
        own = expand(model, case, efficiency=efficiency)
        errors = {
            "v / %": 100 * (own.v / real.v - 1),
            "Δh / %": 100 * (own.enthalpy_drop - real.enthalpy_drop) / np.max(real.enthalpy_drop),
            "T / K": own.T - real.T,
            "sound speed / %": 100 * (own.sound_speed / real.sound_speed - 1),
            "choked flux / %": 100 * (choked_flow(model, case).mass_flux / real_flux.mass_flux - 1),
        }
        rows.append({"model": name} | {k: max(np.ravel(e), key=abs) for k, e in errors.items()})
    return _tables.frame(rows).set_index("model")


def _real_states_along(fluid: str, case: Expansion, p: Array, efficiency: Array) -> list[Values]:
    isentrope, flat = _real_isentrope(fluid, case, ()), p.reshape(-1)
    drop = efficiency.reshape(-1) * isentrope(flat, np.zeros(p.size, np.intp)).enthalpy_drop
    if (efficiency == 1).all():
        point = equilibrium(isentrope.fluid, flat, "s", isentrope.s.repeat(p.size))
    else:
        point = equilibrium(isentrope.fluid, flat, "h", isentrope.h - drop)
    missing = np.isnan(point.v).reshape(p.shape) & ~np.isnan(p + efficiency)
    raise_where(missing, "p", p, "Pa", message("tammann.outside_reference"), fluid=isentrope.fluid)
    rise = (efficiency.reshape(-1) != 1) * (point.s - isentrope.s)
    sound_speed = point.inverse_sound_speed_squared**-0.5
    return [a.reshape(p.shape) for a in (point.T, point.v, drop, rise, sound_speed)]


def _real_isentrope(fluid: str, case: Expansion, shape: tuple[int, ...]) -> RealIsentrope:
    if not isinstance(fluid, str | Mapping | Mixture):  # `find` explains a mixture
        kind = type(fluid).__name__
        raise TypeError(f"Give a model from tammann or a pure fluid's name, not {kind!r}.")
    found, p = find(fluid), np.full(shape, case.p_in)
    if fluid != case.fluid:
        regions.warn_name(fluid, case.T_in, case.p_in, case.x_in)
    if case.x_in is not None:
        return RealIsentrope(found, p, x=np.full(shape, case.x_in), T=None)
    isentrope = RealIsentrope(found, p, x=None, T=np.full(shape, case.T_in))
    if found != naming.known(case.fluid):  # for its own fluid, the case warned when it was made
        case._warn_saturation(found)
    return isentrope
