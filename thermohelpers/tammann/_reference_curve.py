"""A model that expands the energy about one real isentrope."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from thermohelpers._core.arguments import Input, Values, checked
from thermohelpers._core.checks import Array, OutOfRangeError, bar_hint, message, raise_where, warn
from thermohelpers._core.kinds import DENSITY, ENERGY, STATE_PRESSURE, TEMPERATURE
from thermohelpers._core.long_arrays import blocks
from thermohelpers._core.numerics import roots
from thermohelpers._core.records import measured_in
from thermohelpers._fluids import evaluate, find, naming
from thermohelpers.tammann._expansion import Expansion
from thermohelpers.tammann._models import EquationOfState, FlowState

_BLOCK = 4096  # points; with fifteen coefficients each, they still fit into the cache
_RANGE_RTOL = 1e-9  # lets the ends of a range through after rounding
_LIMITS = {"temperature": (10.0, "K"), "volume": (3.0, "%"), "pressure": (3.0, "%")}
_BANDS = 128  # of ln v, in the sample of a long array; a real state costs up to a millisecond
_Range = tuple[float, float]
_Rise = Callable[["Terms", Array, Array], Array]  # Δs from the curve, pv and one known property


class Terms(NamedTuple):
    """U, θ and g at some densities, and their first and second derivatives by ln v."""

    U: Array
    U1: Array
    U2: Array
    theta: Array
    theta1: Array
    theta2: Array
    g: Array
    g1: Array
    g2: Array

    def energy(self, ds: Array) -> Array:
        return self.U + ds * (self.theta + 0.5 * self.g * ds)

    def enthalpy(self, ds: Array) -> Array:
        return self.energy(ds) + self.pv(ds)

    def temperature(self, ds: Array) -> Array:
        return self.theta + self.g * ds

    def pv(self, ds: Array) -> Array:
        return -self.U1 - ds * (self.theta1 + 0.5 * self.g1 * ds)

    def pv_and_squared_speed(self, ds: Array) -> tuple[Array, Array]:
        """pv and a², which are both positive in a stable state."""
        pv = self.pv(ds)
        return pv, pv + self.U2 + ds * (self.theta2 + 0.5 * self.g2 * ds)

    def sound_speed(self, ds: Array) -> Array:
        return np.sqrt(self.pv_and_squared_speed(ds)[1])

    def rise_at_temperature(self, T: Array) -> Array:
        return (T - self.theta) / self.g

    def rise_at_energy(self, u: Array) -> Array:
        """Δs, or a value below every range where `u` is too low to have one."""
        twice = 2 * (u - self.U)
        T = np.sqrt(np.maximum(self.theta * self.theta + self.g * twice, 0))
        return np.asarray(twice / (self.theta + T))


@dataclass(frozen=True, repr=False, kw_only=True)
class ReferenceCurve(EquationOfState):
    r"""The energy as a series about one real isentrope: our addition to Rusanov's models.

    .. math:: u(v, s) = U(v) + \theta(v)\,\Delta s + \tfrac12 g(v)\,\Delta s^2

    On that isentrope U is the energy, θ the temperature and g = T/cv. It is a Mie-Grüneisen form,
    and :func:`fit_reference_curve` makes it.

    `u0` and `s0` are the inlet's energy and entropy, and Δs = s − `s0`. They start as CoolProp's.
    A state is refused outside `rho_range`, with Δs outside `entropy_rise_range`, or where the
    series gives no positive pressure or no speed of sound.

    Except in :meth:`flow_state`, a state warns if it misses the real fluid by over 10 K, or 3 % in
    volume or pressure. Long arrays are sampled. The speed of sound has no limit of its own.
    """

    fluid: str
    intervals: int
    rho_range: tuple[float, float] = measured_in("kg/m³")
    entropy_rise_range: tuple[float, float] = measured_in("J/(kg K)")
    u0: float = measured_in("J/kg")
    s0: float = measured_in("J/(kg K)")
    _real_s0: float
    # The first knot and the step in ln v, and U, θ and ln g as quartics about each middle.
    _start: float
    _step: float
    _coefficients: tuple[float, ...] = field(hash=False)
    _one_phase: _Range | None  # the ln v between which p and T fix a state
    _warns: bool = True

    @checked(rho=DENSITY, u=ENERGY)
    def flow_state(self, *, rho: Input, u: Input) -> FlowState:
        """p, T and the speed of sound from the density and internal energy, in closed form."""
        self._require_density(rho)
        flat_rho, flat_u, found = rho.reshape(-1), u.reshape(-1), np.empty((3, rho.size))
        for block in blocks(rho.size, _BLOCK) if rho.size > _BLOCK else [slice(None)]:
            density, (p, T, a) = flat_rho[block], found[:, block]
            curve = self._curve(-np.log(density))
            ds = curve.rise_at_energy(flat_u[block] - self.u0)
            pv, squared = curve.pv_and_squared_speed(ds)
            if self._is_outside(ds, pv, squared).any():
                curve = self._curve(-np.log(rho))
                self._require_near(curve, curve.rise_at_energy(u - self.u0), "u", u, "J/kg")
            np.multiply(pv, density, out=p)
            T[:] = curve.temperature(ds)
            np.sqrt(squared, out=a)
        return FlowState(*found.reshape(3, *rho.shape))

    @checked(rho=DENSITY, u=ENERGY)
    def temperature(self, *, rho: Input, u: Input) -> Values:
        """The temperature in K at a density and a specific internal energy in J/kg."""
        p, ln_v = self.flow_state(rho=rho, u=u).p, -np.log(rho)
        return self._checked_temperature(ln_v, self._curve(ln_v).rise_at_energy(u - self.u0), p)

    @checked(rho=DENSITY, T=TEMPERATURE)
    def pressure(self, *, rho: Input, T: Input) -> Values:
        """The pressure in Pa."""
        curve, ds = self._state(rho, T, caloric=False)
        return np.asarray(rho * curve.pv(ds))

    @checked(rho=DENSITY, T=TEMPERATURE)
    def internal_energy(self, *, rho: Input, T: Input) -> Values:
        """The specific internal energy in J/kg."""
        curve, ds = self._state(rho, T)
        return curve.energy(ds) + self.u0

    @checked(rho=DENSITY, T=TEMPERATURE)
    def enthalpy(self, *, rho: Input, T: Input) -> Values:
        """The specific enthalpy in J/kg."""
        curve, ds = self._state(rho, T)
        return curve.enthalpy(ds) + self.u0

    @checked(rho=DENSITY, T=TEMPERATURE)
    def entropy(self, *, rho: Input, T: Input) -> Values:
        """The specific entropy in J/(kg K)."""
        return self._state(rho, T)[1] + self.s0

    @checked(rho=DENSITY, T=TEMPERATURE)
    def sound_speed(self, *, rho: Input, T: Input) -> Values:
        """The speed of sound in m/s."""
        curve, ds = self._state(rho, T)
        return curve.sound_speed(ds)

    @checked(p=STATE_PRESSURE, T=TEMPERATURE)
    def density(self, *, p: Input, T: Input) -> Values:
        """The density in kg/m³, for one phase only: p and T do not determine a wet state."""
        ln_v, ds = self._at_temperature(p, T, "p")
        p, T, v = _sample(ln_v, ds, p, T, np.exp(ln_v))
        self._warn(p, volume=v * self._real("rho", p=p, T=T)[0])
        return np.exp(-ln_v)

    @checked(p=STATE_PRESSURE, h=ENERGY)
    def temperature_from_enthalpy(self, *, p: Input, h: Input) -> Values:
        """The temperature in K at a pressure in Pa and a specific enthalpy in J/kg."""
        return self._checked_temperature(*self._at_enthalpy(p, h), p)

    @checked(T1=TEMPERATURE, p1=STATE_PRESSURE, p2=STATE_PRESSURE)
    def isentropic_temperature(self, T1: Input, *, p1: Input, p2: Input) -> Values:
        """The temperature in K after a change from `T1` and `p1` to `p2` at constant entropy."""
        _, ds = self._at_temperature(p1, T1, "p1")
        ln_v = self._at_entropy(p2, ds, "p2")
        found = self._curve(ln_v).temperature(ds)
        T1, p1, p2, T2 = _sample(ln_v, ds, T1, p1, p2, found)
        self._warn(p2, temperature=T2 - self._real("T", p=p2, s=self._real("s", p=p1, T=T1)[0])[0])
        return found

    # What `turbine` needs of a model. `Model` describes these three members.
    def _states_along(self, case: Expansion, p: Array, efficiency: Array) -> list[Values]:
        inlet_ds, inlet_h = self._inlet(case)
        ds = inlet_ds + 0 * (p + efficiency)
        ln_v = self._at_entropy(p, ds)
        drop = efficiency * np.maximum(inlet_h - self._curve(ln_v).enthalpy(ds), 0)
        if (efficiency < 1).any():
            ln_v, ds = self._at_enthalpy(p, self.u0 + inlet_h - drop)
        curve = self._curve(ln_v)
        T, v = curve.temperature(ds), np.exp(ln_v)
        states: list[Values] = [T, v, drop, ds - inlet_ds, curve.sound_speed(ds)]
        if self._warns:
            p, efficiency, T, v = _sample(ln_v, ds, p, efficiency, T, v)
            s = case._real_inlet(find(self.fluid))[1]
            h_in, ideal_h = (self._real("h", p=end, s=s)[0] for end in (case.p_in, p))
            real_T, rho = self._real("T", "rho", p=p, h=h_in - efficiency * (h_in - ideal_h))
            self._warn(p, temperature=T - real_T, volume=v * rho)
        return states

    def _isentrope(self, case: Expansion) -> Callable[[Array], list[Values]]:
        ds, inlet_h = self._inlet(case)

        def flow(p: Array) -> list[Values]:
            ln_v = self._at_entropy(p, ds, name=None)
            curve = self._curve(ln_v)
            return [np.exp(ln_v), inlet_h - curve.enthalpy(ds), curve.sound_speed(ds) ** -2]

        return flow

    @property
    def _domain(self) -> str:
        span = "{:.6g} kg/m³ to {:.6g} kg/m³".format(*self.rho_range)
        return f"the model's range, {span}. Fit it to an expansion that covers this state."

    @cached_property
    def _table(self) -> Array:
        return np.reshape(self._coefficients, (5, 3, -1))

    def _curve(self, ln_v: Array) -> Terms:
        position = (ln_v - self._start) * (1 / self._step)
        cell = np.fmin(np.fmax(np.floor(position), 0), self._table.shape[2] - 1)  # also for NaN
        t = position - cell - 0.5
        # Horner's rule three times over, in place, leaves each value and two Taylor coefficients.
        c = list(self._table.take(cell.astype(np.intp), axis=2, mode="clip"))
        for stop in (5, 4, 3):
            for i in range(1, stop):
                c[i] += c[i - 1] * t
        c[3] *= 1 / self._step
        c[2] *= 2 / self._step**2
        (U, theta, ln_g), (U1, theta1, ln_g1), (U2, theta2, ln_g2) = c[4], c[3], c[2]
        g = np.exp(ln_g)
        return Terms(U, U1, U2, theta, theta1, theta2, g, g * ln_g1, g * (ln_g2 + ln_g1 * ln_g1))

    def _state(self, rho: Array, T: Array, caloric: bool = True) -> tuple[Terms, Array]:
        self._require_density(rho)
        curve = self._curve(-np.log(rho))
        ds = curve.rise_at_temperature(T)
        self._require_near(curve, ds, "T", T, "K")
        rho, T, p, h = _sample(-np.log(rho), ds, rho, T, rho * curve.pv(ds), curve.enthalpy(ds))
        errors = {"temperature": self._temperature_error(p, h, T)} if caloric else {}
        self._warn(p, **errors, pressure=p / self._real("p", rho=rho, T=T)[0])
        return curve, ds

    def _checked_temperature(self, ln_v: Array, ds: Array, p: Values) -> Array:
        curve = self._curve(ln_v)
        p, h, T = _sample(ln_v, ds, p, curve.enthalpy(ds), curve.temperature(ds))
        self._warn(p, temperature=self._temperature_error(p, h, T))
        return curve.temperature(ds)

    def _temperature_error(self, p: Array, h: Array, T: Array) -> Array:
        # `h` counts from u0, which `anchored` moves. The real u0 is at the knot where U = 0.
        knots = self._start + self._step * np.arange(self._table.shape[2])
        ln_v = knots[np.abs(self._curve(knots).U).argmin()]
        pv = -self._curve(ln_v).U1
        real_u0 = self._real("h", p=pv * np.exp(-ln_v), s=self._real_s0)[0] - pv
        return T - self._real("T", p=p, h=h + real_u0)[0]

    def _real(self, *outputs: str, **given: Values) -> list[Array]:
        return evaluate(find(self.fluid), outputs, phase=None, strict=False, **given)

    def _warn(self, p: Array, **misses: Array) -> None:
        """Warn of the largest misses: model minus fluid for T, and otherwise model over fluid."""
        found = []
        for name, miss in misses.items():
            limit, unit = _LIMITS[name]
            error = miss if unit == "K" else 100 * (miss - 1)
            if (np.abs(error) > limit).any():
                i = np.nanargmax(np.abs(error))
                size = f"{abs(error[i]):.1f} {unit} too {'high' if error[i] > 0 else 'low'}"
                found.append(f"its {name} is {size} at {p[i]:.6g} Pa")
        if not found and (missing := np.isnan(error)).any():
            found.append(f"the reference equation has no such state at {p[missing][0]:.6g} Pa")
        if found:
            warn(message("tammann.far_from_fluid", fluid=self.fluid, misses=", and ".join(found)))

    def _inlet(self, case: Expansion) -> tuple[Array, Array]:
        """s − s0 and h − u0 at the inlet of a `case`, which need not be the fitted one."""
        fluid, p = naming.known(case.fluid), np.asarray(case.p_in)
        if fluid is not None and fluid.name == self.fluid:  # then a wet inlet will do too
            ds = np.asarray(case._real_inlet(fluid)[1] - self._real_s0)
        else:
            _, ds = self._at_temperature(p, np.asarray(case.T_in), "p_in")
        return ds, self._curve(self._at_entropy(p, ds, "p_in")).enthalpy(ds)

    # These three start from a pressure, and give ln v and, unless it was given, Δs.
    def _at_entropy(self, p: Array, ds: Array, name: str | None = "p") -> Array:
        return self._search(lambda _c, _pv, ds: ds, p, ds, name)[0]

    def _at_enthalpy(self, p: Array, h: Array) -> tuple[Array, Array]:
        return self._search(lambda c, pv, h: c.rise_at_energy(h - pv - self.u0), p, h, "p")

    def _at_temperature(self, p: Array, T: Array, name: str) -> tuple[Array, Array]:
        if self._one_phase is None:
            raise OutOfRangeError(message("tammann.wet_throughout", fluid=self.fluid))
        return self._search(lambda c, _pv, T: c.rise_at_temperature(T), p, T, name, self._one_phase)

    def _search(
        self, rise: _Rise, p: Array, known: Array, name: str | None, within: _Range | None = None
    ) -> tuple[Array, Array]:
        """ln v and Δs at `p`. With no `name` to refuse it under, a state out of range is NaN."""

        def excess(ln_v: Array, p: Array, known: Array) -> Array:
            curve, pv = self._curve(ln_v), p * np.exp(ln_v)
            return curve.pv(np.clip(rise(curve, pv, known), *self.entropy_rise_range)) / pv - 1

        p, known = np.broadcast_arrays(p, known)
        whole = tuple(-np.log(self.rho_range[::-1]))
        least, most = np.add(within or whole, (-_RANGE_RTOL / 2, _RANGE_RTOL / 2))
        # Far from the isentrope the series has false roots, so walk outwards from it.
        grid = np.linspace(least, most, 8 * self._table.shape[2])
        on_it = np.minimum.accumulate(-self._curve(grid).U1 * np.exp(-grid))
        near = far = np.asarray(np.interp(-p, -on_it, grid))
        sign, stride = np.where(excess(near, p, known) < 0, -1, 1), self._step / 16
        walking, has_root = ~np.isnan(p + known), np.full(p.shape, False)
        while walking.any():
            near = np.where(walking, far, near)
            far = np.clip(np.where(walking, far + sign * stride, far), least, most)
            has_root = sign * excess(far, p, known) <= 0
            walking, stride = walking & ~has_root & (far != near), 1.5 * stride
        ln_v = np.full(p.shape, np.nan)
        if has_root.any():
            inside = (np.asarray(a)[has_root] for a in (*np.sort([near, far], axis=0), p, known))
            ln_v[has_root] = roots(excess, *inside, xatol=1e-15).x
        curve = self._curve(ln_v)
        ds = rise(curve, p * np.exp(ln_v), known)
        if name is None:
            is_outside = self._is_outside(ds, *curve.pv_and_squared_speed(ds))
            return np.where(is_outside, np.nan, ln_v), ds
        why = f"gives no state within {self._domain}"
        if within and not np.allclose(within, whole):
            why += " Where the curve is wet, p and T fix no state: use turbine.expand."
        raise_where(~has_root & ~np.isnan(p + known), name, p, "Pa", lambda i: why + bar_hint(p[i]))
        self._require_near(curve, ds, name, p, "Pa")
        return ln_v, ds

    def _require_density(self, rho: Array) -> None:
        low, high = self.rho_range[0] * (1 - _RANGE_RTOL), self.rho_range[1] * (1 + _RANGE_RTOL)
        raise_where((rho < low) | (rho > high), "rho", rho, "kg/m³", f"is outside {self._domain}")

    def _is_outside(self, ds: Array, pv: Array, sound_speed_squared: Array) -> Any:
        low, high = self.entropy_rise_range
        return (ds < low) | (ds > high) | (np.minimum(pv, sound_speed_squared) <= 0)

    def _require_near(self, curve: Terms, ds: Array, name: str, given: Array, unit: str) -> None:
        low, high = self.entropy_rise_range
        far = message("tammann.far_from_isentrope", low=low, high=high)
        if name == "u":
            far += f" Or check the zero of energy: the model's inlet has u = {self.u0:.8g} J/kg."
        raise_where(np.asarray((ds < low) | (ds > high)), name, given, unit, far)
        is_outside = self._is_outside(ds, *curve.pv_and_squared_speed(ds))
        raise_where(np.asarray(is_outside), name, given, unit, message("tammann.unstable"))


def _sample(ln_v: Values, ds: Values, *others: Values) -> list[Array]:
    """The `others` at the states to compare: of many, the extremes of Δs in each band of ln v."""
    x, y, *flat = map(np.ravel, np.broadcast_arrays(ln_v, ds, *others))
    chosen = np.flatnonzero(~np.isnan(x + y))
    if chosen.size > 2 * _BANDS:
        chosen = chosen[np.argsort(x[chosen])]
        edges = np.linspace(x[chosen[0]], x[chosen[-1]], _BANDS, endpoint=False)
        bands = np.split(chosen, np.searchsorted(x[chosen], edges))
        chosen = np.ravel([b[[y[b].argmin(), y[b].argmax()]] for b in bands if b.size])
    return [values[chosen] for values in flat]
