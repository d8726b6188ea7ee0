"""A gas whose cp is a polynomial, and the changes of state that follow from it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial
from numpy.polynomial.chebyshev import cheb2poly

from thermohelpers._core import checks, kinds, numerics
from thermohelpers._core.arguments import Input, Values, accept, checked, is_doubted
from thermohelpers._core.checks import Array, OutOfRangeError, extremes, message, raise_where
from thermohelpers._core.constants import R as MOLAR_GAS_CONSTANT
from thermohelpers._core.kinds import COVOLUME, GAS_PRESSURE, SPECIFIC_VOLUME, TEMPERATURE
from thermohelpers._core.long_arrays import EvenSpline, OctaveTable, horner, in_blocks
from thermohelpers._core.records import measured_in
from thermohelpers._fluids import Fluid
from thermohelpers._tables import Fitted, Reading
from thermohelpers.equations import semiideal as equations
from thermohelpers.semiideal._validity import Parts, is_absolute, warn_mixture, warn_real

_Curve = Callable[[Array], Array]
_Argument = tuple[str, Array, str]  # its name, its values and their unit
_LONG = 20_000  # points, from which a table is worth making


class _Series:
    """A Chebyshev series in z = ln T; in the faster plain powers where those keep 12 digits."""

    def __init__(self, series: Chebyshev) -> None:
        size = np.abs(series.coef).max()
        self._series = series.trim(1e-13 * size)
        self._offset, self._scale = series.mapparms()
        powers = cheb2poly(self._series.coef).astype(float)
        is_safe = len(powers) > 1 and np.abs(powers).sum() < 1e4 * size
        self._powers = powers[::-1] if is_safe else None

    def __call__(self, z: Array) -> Array:
        if self._powers is None:
            return np.asarray(self._series(z))
        return horner(self._powers, self._offset + self._scale * z)


@dataclass(frozen=True, repr=False)
class Gas(Fitted):
    """A gas whose cp is a polynomial in ln T (``form="log"``) or in T (``form="power"``).

    Make one with :func:`gas`, :func:`fit`, :func:`from_table` or :func:`from_coefficients`.
    Temperatures outside `T_range` raise an error. `max_residual` is the largest relative difference
    between the polynomial and the data that it was fitted to.
    """

    name: str
    form: str
    _polynomial: Chebyshev = field(hash=False)
    degree: int
    molar_mass: float = measured_in("kg/mol")
    T_range: tuple[float, float] = measured_in("K")
    max_residual: float | None = None
    _fluid: Fluid | None = None  # of a named gas
    _rows: dict[str, tuple[Array, Array]] | None = field(default=None, compare=False)
    _reading: Reading | None = field(default=None, compare=False)
    _parts: Parts = ()  # of a mixture
    _limiting: tuple[str, ...] = ()  # its components that set the two ends of the range

    def __post_init__(self) -> None:
        T = np.geomspace(*self.T_range, 400)
        cp = self._cp(np.log(T))
        if cp.min() <= self.R:
            why = message("semiideal.cp_below_R", cp=cp.min(), T=T[cp.argmin()], R=self.R)
            raise OutOfRangeError(why)

    @property
    def R(self) -> float:
        """The specific gas constant, in J/(kg K)."""
        return MOLAR_GAS_CONSTANT / self.molar_mass

    @property
    def coefficients(self) -> Array:
        """The coefficients of cp in J/(kg K), for rising powers of ln(T/K) or of T/K.

        Their terms nearly cancel, so copy every digit.
        """
        return np.asarray(self._polynomial.convert(kind=Polynomial).coef, dtype=float)

    @checked(T=TEMPERATURE)
    def cp(self, T: Input) -> Values:
        """The heat capacity at constant pressure, in J/(kg K)."""
        self._require_in_range(T=T)
        return self._cp(np.log(T))

    @checked(T=TEMPERATURE)
    def cv(self, T: Input) -> Values:
        """The heat capacity at constant volume, cp − R, in J/(kg K)."""
        return self.cp(T) - self.R

    @checked(T1=TEMPERATURE, T2=TEMPERATURE)
    def enthalpy_change(self, T1: Input, T2: Input) -> Values:
        r"""The change :math:`h_2 - h_1 = \int c_p\,dT`, in J/kg, at any pressures."""
        self._require_in_range(T1=T1, T2=T2)
        return self._enthalpy(np.log(T2)) - self._enthalpy(np.log(T1))

    @checked(T1=TEMPERATURE, T2=TEMPERATURE)
    def internal_energy_change(self, T1: Input, T2: Input) -> Values:
        r"""The change :math:`u_2 - u_1 = \int c_v\,dT`, in J/kg, at any volumes.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("air").internal_energy_change(300, 900) / 1000)
        461
        """
        return np.asarray(self.enthalpy_change(T1, T2) - self.R * (T2 - T1))

    @checked(T1=TEMPERATURE, enthalpy_change=kinds.STATE_ENERGY)
    def temperature_from_enthalpy(self, T1: Input, *, enthalpy_change: Input) -> Values:
        """The temperature in K after h changes by `enthalpy_change` in J/kg, as in a burner.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("air").temperature_from_enthalpy(300, enthalpy_change=4e5))
        688
        """
        return self._after_heating(T1, enthalpy_change, "enthalpy_change", R=0.0)

    @checked(T1=TEMPERATURE, internal_energy_change=kinds.STATE_ENERGY)
    def temperature_from_internal_energy(
        self, T1: Input, *, internal_energy_change: Input
    ) -> Values:
        """The temperature in K after u changes by this much in J/kg, as in a heated rigid tank.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("air").temperature_from_internal_energy(300, internal_energy_change=4e5))
        827
        """
        return self._after_heating(T1, internal_energy_change, "internal_energy_change", self.R)

    @checked(T1=TEMPERATURE, T2=TEMPERATURE)
    def mean_cp(self, T1: Input, T2: Input) -> Values:
        r"""Mean of cp over T, in J/(kg K): the mean that gives heat, and not entropy.

        .. math:: \bar c_p = \frac{1}{T_2 - T_1} \int_{T_1}^{T_2} c_p \, dT

        References
        ----------
        The Serbian paper on the semi-ideal gas, equations 1 to 7.
        """
        return self._mean(equations.mean_cp, self.enthalpy_change(T1, T2), T1, T2)

    @checked(T0=TEMPERATURE, T=TEMPERATURE)
    def log_mean_cp(self, T0: Input, T: Input) -> Values:
        r"""Mean of cp over ln T, in J/(kg K): the mean that gives entropy changes.

        .. math:: \tilde c_p = \frac{1}{\ln(T/T_0)} \int_{T_0}^{T} c_p \, d\ln T

        At ``T == T0`` this is ``cp(T0)``.

        References
        ----------
        The Serbian paper on the semi-ideal gas, equations 34 and 36.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("CO2").log_mean_cp(300, 1000))
        1043
        """
        self._require_in_range(T0=T0, T=T)
        return self._mean(equations.log_mean_cp, self._isobaric_change(T0, T), T0, T)

    @checked(T1=TEMPERATURE, T2=TEMPERATURE, p1=GAS_PRESSURE, p2=GAS_PRESSURE)
    def entropy_change(
        self, T1: Input, T2: Input, *, p1: Input | None = None, p2: Input | None = None
    ) -> Values:
        r"""The entropy change from state 1 to state 2, in J/(kg K).

        .. math:: s_2 - s_1 = \int_{T_1}^{T_2} c_p \, d\ln T - R \ln\frac{p_2}{p_1}

        Parameters
        ----------
        T1, T2
            Temperatures in K.
        p1, p2
            Absolute pressures in Pa. Leave out both for a change at constant pressure.

        References
        ----------
        The Serbian paper on the semi-ideal gas, equations 10 to 25. We add the term in p.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("CO2").entropy_change(300, 1000))
        1256
        """
        if (p1 is None) != (p2 is None):
            raise OutOfRangeError("Give both p1 and p2, or neither for a constant pressure.")
        self._require_in_range(T1=T1, T2=T2)
        if p1 is None or p2 is None:
            return self._isobaric_change(T1, T2)
        if is_absolute(p1, p2):
            self._warn_not_ideal(T1, p1, "p1")
            self._warn_not_ideal(T2, p2, "p2")
        return np.asarray(equations.entropy_change(self._isobaric_change(T1, T2), p1, p2, self.R))

    @checked(T1=TEMPERATURE, T2=TEMPERATURE, v1=SPECIFIC_VOLUME, v2=SPECIFIC_VOLUME, b=COVOLUME)
    def van_der_waals_entropy_change(
        self, T1: Input, T2: Input, *, v1: Input, v2: Input, b: Input
    ) -> Values:
        r"""The entropy change of a van der Waals gas with this cv(T), in J/(kg K).

        .. math:: s_2 - s_1 = \int_{T_1}^{T_2} c_v \, d\ln T + R \ln\frac{v_2 - b}{v_1 - b}

        The specific volumes `v1` and `v2` and the covolume `b` are in m³/kg.

        References
        ----------
        The Serbian paper on the semi-ideal gas, whose conclusion names this case.
        """
        raise_where(
            b < 0, "b", b, "m³/kg", "is impossible: a molecular volume b cannot be negative."
        )
        for name, v in (("v1", v1), ("v2", v2)):
            raise_where(v <= b, name, v, "m³/kg", "is not above b = {b:.6g} m³/kg.", b=b)
        delta_s_v = equations.isochoric_entropy_change(self.entropy_change(T1, T2), T1, T2, self.R)
        return np.asarray(equations.van_der_waals_entropy_change(delta_s_v, v1, v2, b, self.R))

    @checked(
        T1=TEMPERATURE, p1=GAS_PRESSURE, p2=GAS_PRESSURE, v1=SPECIFIC_VOLUME, v2=SPECIFIC_VOLUME
    )
    def isentropic_temperature(
        self,
        T1: Input,
        *,
        p1: Input | None = None,
        p2: Input | None = None,
        v1: Input | None = None,
        v2: Input | None = None,
    ) -> Values:
        r"""The temperature in K after a change from `T1` at constant entropy.

        .. math:: \int_{T_1}^{T_2} c_p \, d\ln T = R \ln\frac{p_2}{p_1}
        .. math:: \int_{T_1}^{T_2} c_v \, d\ln T = R \ln\frac{v_1}{v_2}

        Give the pressures `p1` and `p2` in Pa, or the specific volumes `v1` and `v2` in m³/kg.
        The result depends on their ratio alone, so ``v1=8, v2=1`` is a compression ratio of 8.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("air").isentropic_temperature(300, p1=1e5, p2=8e5))
        540
        >>> round(gas("air").isentropic_temperature(300, v1=0.8, v2=0.1))
        673
        """
        self._require_in_range(T1=T1)
        if v1 is not None and v2 is not None and p1 is None and p2 is None:
            return self._after_volume_change(T1, v1, v2)
        if p1 is None or p2 is None or v1 is not None or v2 is not None:
            raise OutOfRangeError("Give either both p1 and p2, or both v1 and v2.")
        if is_checked := is_absolute(p1, p2):
            self._warn_not_ideal(T1, p1, "p1")
        # The rise of temperature must cancel the entropy change of an isothermal compression.
        target = self._entropy_at(T1) - equations.entropy_change(0.0, p1, p2, self.R)
        T2 = self._invert(self._entropy, self._cp, target, ("p2", p2, "Pa"))
        if is_checked:
            self._warn_not_ideal(T2, p2, "p2")
        return T2

    @checked(p1=GAS_PRESSURE, T1=TEMPERATURE, T2=TEMPERATURE)
    def isentropic_pressure(self, p1: Input, *, T1: Input, T2: Input) -> Values:
        """The pressure in Pa at which the isentrope through `p1` and `T1` reaches `T2`.

        With ``p1=1`` it is the pressure ratio.

        Examples
        --------
        >>> from thermohelpers.semiideal import gas
        >>> round(gas("air").isentropic_pressure(1e5, T1=300, T2=600) / 1e5, 1)
        11.8
        """
        p2 = np.asarray(p1 * np.exp(self.entropy_change(T1, T2) / self.R))
        if not is_doubted("p1"):  # a small plain number stands for a ratio, as in `is_absolute`
            self._warn_not_ideal(T1, p1, "p1")
            self._warn_not_ideal(T2, p2, "p2")
        accept("p1")
        return p2

    def _after_heating(self, T1: Array, change: Array, name: str, R: float) -> Array:
        """The temperature at which h − RT has risen by `change`. With R = 0 that is h itself."""

        def energy(z: Array) -> Array:
            return self._enthalpy(z) - R * np.exp(z)

        self._require_in_range(T1=T1)
        target, cause = energy(np.log(T1)) + change, (name, change, "J/kg")
        return self._invert(energy, lambda z: (self._cp(z) - R) * np.exp(z), target, cause)

    def _after_volume_change(self, T1: Array, v1: Array, v2: Array) -> Array:
        def entropy(z: Array) -> Array:  # at constant volume
            return self._entropy(z) - self.R * z

        self._warn_not_ideal(T1, np.asarray(self.R * T1 / v1), "The pressure R T1/v1")
        target = entropy(np.log(T1)) + self.R * np.log(v1 / v2)
        T2 = self._invert(entropy, lambda z: self._cp(z) - self.R, target, ("v2", v2, "m³/kg"))
        self._warn_not_ideal(T2, np.asarray(self.R * T2 / v2), "The pressure R T2/v2")
        return T2

    def _invert(self, curve: _Curve, slope: _Curve, target: Array, cause: _Argument) -> Array:
        """The T at which a rising curve of ln T reaches `target`. An error names the `cause`."""
        guess = self._first_guess if curve is self._entropy else None
        z = np.log(self.T_range if guess else np.geomspace(*self.T_range, 200))
        y, target = curve(z), np.asarray(target)
        slack, why = 1e-12 * (y[-1] - y[0]), "takes the gas past {T:.6g} K, where {fit} ends."
        for end, is_past in enumerate([target < y[0] - slack, target > y[-1] + slack]):
            raise_where(is_past, *cause, why, T=self.T_range[end], fit=self._fit_name(end))

        def solve(target: Array) -> list[Array]:
            known, T = ~np.isnan(target), np.full(target.shape, np.nan)
            if known.any():
                goal = target[known]
                start = guess(goal) if guess else np.interp(goal, y, z)
                root = numerics.newton(lambda z: curve(z) - goal, start, slope, tol=1e-8)  # type: ignore[misc]
                T[known] = np.exp(root)
            return [np.clip(T, *self.T_range)]

        return in_blocks(solve, target)[0]

    def _isobaric_change(self, T1: Array, T2: Array) -> Array:
        """∫ cp d ln T: `equations.logarithmic_method`, or `classical_method` for powers of T.

        Their terms nearly cancel, so the same polynomial is integrated as a Chebyshev series.
        """
        s = self._entropy_table if T1.size >= _LONG else self._entropy_at
        return in_blocks(lambda T1, T2: [s(T2) - s(T1)], T1, T2)[0]

    def _require_in_range(self, **temperatures: Array) -> None:
        for name, T in temperatures.items():
            is_hot = bool(self._limiting) and extremes(T)[1] > self.T_range[1]
            checks.require_temperature(T, name, *self.T_range, self._fit_name(int(is_hot)))

    def _fit_name(self, end: int) -> str:
        """The fit in words, for a message about the cold (0) or hot (1) end of its range."""
        cause = f" (limited by its {self._limiting[end]})" if self._limiting else ""
        return f"the fit for {self.name}{cause}"

    def _warn_not_ideal(self, T: Array, p: Array, name: str) -> None:
        if self._fluid:
            warn_real(self._fluid, self.T_range, T, p, name)
        elif self._parts:
            warn_mixture(self.name, self._parts, T, p, name)

    def _mean(
        self, equation: Callable[..., Array], integral: Values, T1: Array, T2: Array
    ) -> Array:
        narrow = np.abs(T2 - T1) < 1e-5 * T1  # where the quotient would be rounding noise
        with np.errstate(divide="ignore", invalid="ignore"):
            return np.where(narrow, self._cp(np.log((T1 + T2) / 2)), equation(integral, T1, T2))

    def _in_log_temperature(self, power_of_T: int) -> Chebyshev:
        """cp·Tⁿ as a series in z = ln T, exact to rounding, so that both forms share one path."""
        if self.form == "log" and power_of_T == 0:
            return self._polynomial

        def product(z: Array) -> Array:
            cp = self._polynomial(z if self.form == "log" else np.exp(z))
            return np.asarray(cp * np.exp(power_of_T * z))

        return Chebyshev.interpolate(product, 160, domain=np.log(self.T_range))

    @cached_property
    def _cp(self) -> _Series:
        return _Series(self._in_log_temperature(0))

    @cached_property
    def _entropy(self) -> _Series:
        return _Series(self._in_log_temperature(0).integ())

    def _entropy_at(self, T: Array) -> Array:
        return self._entropy(np.log(T))

    @cached_property
    def _entropy_table(self) -> OctaveTable:
        return OctaveTable(self._entropy_at, *self.T_range)

    @cached_property
    def _enthalpy(self) -> _Series:
        return _Series(self._in_log_temperature(1).integ())

    @cached_property
    def _first_guess(self) -> EvenSpline:
        """ln T as a function of `_entropy`: so close that Newton's method ends after one step."""
        z = np.log(np.geomspace(*self.T_range, 1000))
        s = self._entropy(z)
        even = np.linspace(s[0], s[-1], len(s))
        return EvenSpline(numerics.CubicSpline(even, numerics.CubicSpline(s, z)(even)))
