"""Steady, frictionless flow from a vessel: the one nozzle under relief valves and turbines."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from thermohelpers._core.arguments import Values
from thermohelpers._core.checks import Array, Mask
from thermohelpers._core.long_arrays import in_blocks
from thermohelpers._core.numerics import roots
from thermohelpers._core.records import Record, measured_in

Indices: TypeAlias = NDArray[np.intp]
Names: TypeAlias = str | NDArray[np.str_]

_STEP = 0.8  # pressure ratio of one step down the isentrope
_STOP_RATIO = 0.95  # share of the largest flux at which the search stops
_VACUUM = 1e-14  # times the inlet pressure
_KINK_OFFSET = 1e-7
_SONIC = 1e-8  # `_supersonic` is within this of zero at a smooth throat
_OUTSIDE = 2.0  # above any `_supersonic`, so that the search ends on the domain's edge as on a jump
_BLOCK, _SLOW_BLOCK = 16384, 500  # inlets; few enough of a slow medium for its progress to show


class Flow(NamedTuple):
    """States on an isentrope, NaN outside the medium's domain."""

    v: Array
    enthalpy_drop: Array
    inverse_sound_speed_squared: Array

    @property
    def velocity(self) -> Array:
        return np.asarray(np.sqrt(2 * np.maximum(self.enthalpy_drop, 0)))

    @property
    def mass_flux(self) -> Array:
        return self.velocity / self.v

    @property
    def mach_squared(self) -> Array:
        return 2 * self.enthalpy_drop * self.inverse_sound_speed_squared


#: The flow at given pressures, for the inlets with the given indices.
Isentrope: TypeAlias = Callable[[Array, Indices], Flow]


@dataclass(frozen=True, repr=False)
class Discharge(Record):
    """The flow through a throat. If it is not `choked`, the throat is at the back pressure.

    Where an input is missing, the flux and the pressure are NaN and `choked` is false.

    `inlet_phase` is "liquid", "two-phase", "vapour" or "supercritical", and empty for a missing
    inlet. Supercritical means above both the critical temperature and the critical pressure, which
    for a mixture are the means by mole. It is None for a Tammann model, which has no phases.

    `Kd` is the customary first estimate of a relief valve's discharge coefficient: 0.975 for a
    vapour or supercritical inlet, 0.85 for two phases or a saturated liquid, and 0.65 for a
    subcooled liquid or an unknown phase. It is NaN for a missing inlet. `mass_flux` excludes Kd.
    """

    mass_flux: Values = measured_in("kg/(m² s)")
    throat_pressure: Values = measured_in("Pa")
    choked: bool | Mask = measured_in("")
    inlet_phase: Names | None = measured_in("", default=None)
    Kd: Values = measured_in("", default=0.65)

    def __setstate__(self, state: dict[str, Any]) -> None:
        super().__setstate__(state)
        if "Kd" not in state:  # an old pickle does not say whether its liquid was saturated
            unknown = np.where(np.isnan(self.mass_flux), "", "liquid")
            phase = unknown if self.inlet_phase is None else self.inlet_phase
            vars(self)["Kd"] = with_inlet(self, phase).Kd


def with_inlet(flow: Discharge, phase: Names, is_saturated: bool | Mask = False) -> Discharge:
    is_gas = (phase == "vapour") | (phase == "supercritical")
    cases = [phase == "", is_gas, (phase == "two-phase") | is_saturated]
    return replace(flow, inlet_phase=phase, Kd=np.select(cases, [np.nan, 0.975, 0.85], 0.65)[()])


def saturated_phase(p: Array, x: Array) -> Names:
    """The `inlet_phase` of a saturated inlet."""
    return np.select([np.isnan(p + x), x == 0, x == 1], ["", "liquid", "vapour"], "two-phase")


def throat_flow(
    isentrope: Isentrope,
    p0: Array,
    back_pressure: Array,
    kinks: Array | None = None,
    stops: Array | tuple[()] = (),
    is_slow: bool = False,
) -> tuple[Discharge, Mask]:
    """The largest mass flux between each inlet and its back pressure, and where it has none.

    The flux peaks wherever the Mach number passes 1, smoothly or in a jump. There can be several
    peaks, since the speed of sound jumps at each of the `kinks` (one row an inlet, padded with
    NaN), and varies fast among the rising pressures `stops`, which no step may skip.

    The mask marks the flows that leave the medium's domain with their flux still rising.
    """

    def block(inlets: Indices, p0: Array, back: Array) -> list[NDArray[Any]]:
        own = np.empty((inlets.size, 0)) if kinks is None else kinks[inlets]
        return _throats(lambda p, which: isentrope(p, inlets[which]), p0, back, own, stops)

    inlets = np.arange(p0.size).reshape(p0.shape)
    points = _SLOW_BLOCK if is_slow else _BLOCK
    flux, pressure, choked, outside = in_blocks(block, inlets, p0, back_pressure, points=points)
    return Discharge(flux, pressure, choked), outside


def _throats(
    isentrope: Isentrope, p0: Array, back: Array, kinks: Array, stops: Array | tuple[()]
) -> list[NDArray[Any]]:
    """The flux, the throat pressure, whether it chokes and whether it is outside."""
    floor = np.maximum(back, _VACUUM * p0)
    inlet, low, high, flux_at_floor = _march(isentrope, p0, floor, kinks, stops)

    flux = np.where(np.isnan(p0 + back), np.nan, flux_at_floor)
    pressure = np.where(np.isnan(flux), np.nan, back)
    choked, outside = np.zeros((2, p0.size), dtype=bool)
    if inlet.size:
        root = roots(partial(_supersonic, isentrope), low, high, inlet, xrtol=1e-10, fatol=_SONIC)
        is_jump = np.abs(root.f_x) > _SONIC
        throat = np.where(is_jump, root.bracket[1], root.x)
        peak = isentrope(throat, inlet).mass_flux
        np.maximum.at(flux, inlet, np.nan_to_num(peak))
        best = ~(peak < flux[inlet])
        pressure[inlet[best]], choked[inlet[best]] = throat[best], True
        outside[inlet[best & (is_jump & (root.f_bracket[0] == _OUTSIDE) | np.isnan(peak))]] = True
    return [flux, pressure, choked, outside]


def _supersonic(isentrope: Isentrope, p: Array, which: Indices) -> Array:
    """From −1 at rest through 0 at Mach 1 towards 1."""
    mach_squared = isentrope(p, which).mach_squared
    return np.where(np.isnan(mach_squared), _OUTSIDE, (mach_squared - 1) / (mach_squared + 1))


def _march(
    isentrope: Isentrope, p0: Array, floor: Array, kinks: Array, stops: Array | tuple[()]
) -> tuple[Indices, Array, Array, Array]:
    """Step down each isentrope, and bracket every change from subsonic flow to anything else."""
    kinks = np.hstack([kinks * (1 + _KINK_OFFSET), kinks * (1 - _KINK_OFFSET)])
    which = np.flatnonzero(floor < p0)
    above, was_subsonic, largest = p0[which], np.full(which.size, True), np.zeros(which.size)
    flux_at_floor = np.zeros(p0.size)
    brackets = [(which[:0], above[:0], above[:0])]
    while which.size:
        p = np.maximum(_STEP * above, floor[which])
        p = np.maximum(p, kinks[which].max(axis=1, initial=0, where=kinks[which] < above[:, None]))
        p = np.maximum(p, np.append(0, stops)[np.searchsorted(stops, above)])
        flow = isentrope(p, which)
        flux, is_subsonic = flow.mass_flux, flow.mach_squared < 1
        crossed = was_subsonic & ~is_subsonic
        brackets.append((which[crossed], p[crossed], above[crossed]))
        at_floor = p == floor[which]
        flux_at_floor[which[at_floor & is_subsonic]] = flux[at_floor & is_subsonic]
        largest = np.fmax(largest, flux)
        go_on = ~at_floor & (flux >= _STOP_RATIO * largest)
        which, above, was_subsonic, largest = (a[go_on] for a in (which, p, is_subsonic, largest))
    inlet, low, high = map(np.concatenate, zip(*brackets, strict=True))
    return inlet, low, high, flux_at_floor
