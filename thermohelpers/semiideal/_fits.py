"""A gas from the reader's own heat capacities: points, a polynomial or a table."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.polynomial import Chebyshev, Polynomial

from thermohelpers import _tables
from thermohelpers._core import smoothing
from thermohelpers._core.arguments import Input, One, Pair, Scalar, checked
from thermohelpers._core.checks import Array, OutOfRangeError, TableError, message, warn
from thermohelpers._core.kinds import HEAT_CAPACITY, MOLAR_MASS, TEMPERATURE
from thermohelpers.semiideal._model import Gas

_FORMS = ("log", "power")
_COEFFICIENT, _RANGE = replace(HEAT_CAPACITY, low=-np.inf), Pair(TEMPERATURE, TEMPERATURE)
MAX_DEGREE = 20
_OUTLIER = 0.02  # of cp: the least deviation of a row that is reported
_CURVATURE = 1.0  # the most expected of cp, as a share of itself, over a step of 1 in ln T
_FAR = 1.2  # in ln T; the cp of nitrogen is rightly constant from 100 K to 300 K


class _Unstated(str):
    """A default that can be told from the same word given by the caller."""


_LOG_BY_DEFAULT = _Unstated("log")


@checked(T=TEMPERATURE, cp=HEAT_CAPACITY, molar_mass=One(MOLAR_MASS), form=_FORMS)
def fit(*, T: Input, cp: Input, molar_mass: Scalar, form: str = "log", degree: int = 4) -> Gas:
    """Fit a polynomial to heat capacities, by least squares on the relative error.

    Warns if the largest residual is over 2 %, or if a point has a wrong power of ten.

    Parameters
    ----------
    T, cp
        Temperatures in K, and cp in J/(kg K) at each. A point with a NaN is left out.
    molar_mass
        In kg/mol.
    form
        "log" for powers of ln T, "power" for powers of T.
    degree
        The highest power.

    References
    ----------
    The Serbian paper on the semi-ideal gas, equations 10 (T) and 16 (ln T).

    Examples
    --------
    >>> argon = fit(T=[300, 600, 900], cp=[520.3] * 3, molar_mass=0.039948, degree=1)
    >>> round(argon.entropy_change(300, 600), 1)
    360.6
    """
    _require_degree(degree)
    known = ~np.isnan(T + cp)
    T, cp = T[known], cp[known]
    count, needed = len(np.unique(T)), max(degree + 1, 2)
    if count < needed:
        raise OutOfRangeError(message("semiideal.few_points", degree=degree, n=needed, count=count))
    rising, first = np.unique(T, return_index=True)
    if (row := smoothing.jumping_row(rising, cp[first], _FAR)) is not None:
        smoothing.report_stray_row("your gas", "cp", rising[row])
    polynomial, residual = least_squares(np.log(T) if form == "log" else T, cp, degree)
    largest = smoothing.report_residual("cp", T, residual)
    T_range, rows = (float(T.min()), float(T.max())), {"cp": (T, cp)}
    return Gas("your gas", form, polynomial, int(degree), molar_mass, T_range, largest, None, rows)


@checked(coefficients=_COEFFICIENT, molar_mass=One(MOLAR_MASS), T_range=_RANGE, form=_FORMS)
def from_coefficients(
    coefficients: Input,
    *,
    molar_mass: Scalar,
    T_range: tuple[Scalar, Scalar],
    form: str = _LOG_BY_DEFAULT,
) -> Gas:
    """A gas from a published polynomial, and the range in K for which it was published.

    `coefficients` give cp in J/(kg K), for rising powers of T/K with ``form="power"``, as in most
    textbooks, or of ln(T/K) with ``form="log"``. Left out, `form` is "log", with a warning. There
    is also a warning if cp comes out lower or higher than that of any gas.

    References
    ----------
    The Serbian paper on the semi-ideal gas, equations 10 (T) and 16 (ln T).

    Examples
    --------
    Convert a polynomial in other units first. This one gives kJ/(kg K) from t = T/(1000 K); for t
    in °C the inner polynomial is ``[-273.15, 1]``.

    >>> in_kelvin = 1000 * Polynomial([0.45, 1.67, -1.27, 0.39])(Polynomial([0, 1e-3]))
    >>> co2 = from_coefficients(in_kelvin.coef, molar_mass=0.044, T_range=(250, 1200), form="power")
    >>> round(co2.cp(1000))
    1240
    """
    if coefficients.ndim != 1 or not coefficients.size or np.isnan(coefficients).any():
        raise OutOfRangeError("coefficients must be a list of numbers, with none missing.")
    _require_degree(len(coefficients) - 1)
    if form is _LOG_BY_DEFAULT and coefficients[1:].any():
        warn(message("semiideal.form_left_out"))
    low, high = T_range
    if low >= high:
        raise OutOfRangeError(f"T_range must rise, but is ({low:g} K, {high:g} K).")
    domain = np.log([low, high]) if form == "log" else np.array([low, high])
    polynomial = Polynomial(coefficients).convert(kind=Chebyshev, domain=domain)
    try:
        gas = Gas("your gas", str(form), polynomial, len(coefficients) - 1, molar_mass, T_range)
    except OutOfRangeError as error:
        raise OutOfRangeError(f"{error} {message('semiideal.other_units')}") from None
    T = np.geomspace(*gas.T_range, 50)
    cp = np.asarray(gas.cp(T))
    # With every vibration excited, methane has 6700 J/(kg K), and hydrogen about 5 R.
    is_low, is_high = cp < 2.4 * gas.R, cp > max(8000, 6 * gas.R)
    for i in np.flatnonzero(is_low | is_high)[:1]:
        side = "less than the 2.5 R of a monatomic gas" if is_low[i] else "more than any gas has"
        doubt = message("semiideal.odd_cp", cp=cp[i], in_R=cp[i] / gas.R, T=T[i], side=side)
        warn(f"{doubt} {message('semiideal.other_units')}")
    return gas


@checked(molar_mass=One(MOLAR_MASS))
def from_table(
    path: _tables.Source,
    *,
    molar_mass: Scalar,
    form: str = "log",
    degree: int = 4,
    T_range: tuple[Scalar, Scalar] | None = None,
    units: Mapping[str, str] | None = None,
    columns: _tables.Columns | None = None,
    decimal: str | None = None,
    sheet: str | None = None,
    mean_from: Scalar | None = None,
) -> Gas:
    """Fit a gas, as :func:`fit` does, to the columns T and cp of a table.

    Warns of a row that does not fit the others. `Gas.reading` tells what was read.

    Parameters
    ----------
    path
        A text file or xlsx workbook of up to 50 MB, an open text stream, or a DataFrame.
        NIST-JANAF and WebBook tables load as they are.
    molar_mass
        In kg/mol. It gives R, and converts columns that are per mole.
    form, degree
        As in :func:`fit`.
    T_range
        Use only the rows between these temperatures.
    units
        Units that the header lacks, as in ``{"T": "°C", "cp": "kJ/(kg K)"}``.
    columns
        The heading to take for a quantity, as in ``{"cp": "Spec. heat"}``, or the column's
        position, or the group heading above it. None ignores a column.
    decimal
        "." or ",", if the file leaves a number such as 1,234 in doubt.
    sheet
        The name of the sheet, if several in a workbook hold a table.
    mean_from
        Says that the column is the mean cp from this temperature, in K. The gas gets the true cp.
        Its range reaches this temperature if the nearest row is at most 1.5 row spacings away.
    """
    _require_degree(degree)
    start = smoothing.start_of_mean(mean_from)
    options = molar_mass, T_range, units, columns, decimal, sheet, start
    own_form, own_degree = None if form == "log" else form, None if degree == 4 else int(degree)
    table = _tables.read(path, "gas", *options, form=own_form, degree=own_degree)
    table.require_rows("cp", max(degree + 1, 2), " Add rows, or lower degree=.")
    if table.phase not in ("", "gas"):
        warn(message("semiideal.not_a_gas_table", table=table))
    column = table.columns["cp"]
    T, cp, key, residual = column.T, column.values, "cp", 0.0

    # An end row is judged from one side only, and a true cp can bend a long way in one wide step.
    least = np.full(len(T), _OUTLIER * np.median(cp))
    least[[0, -1]] += _CURVATURE * np.diff(np.log(T))[[0, -1]] ** 2 * np.median(cp)
    row = smoothing.stray_row(np.log(T), cp, column.resolution, least)
    if row is not None and row == smoothing.stray_row(T, cp, column.resolution, least):
        smoothing.report_stray_row(f"{table.source}, line {column.lines[row]}", "cp", T[row])

    if start is not None:
        key, (T, cp, residual) = "mean_cp", smoothing.true_cp(T, cp, column.resolution, start)
    try:
        gas = fit(T=T, cp=cp, molar_mass=molar_mass, form=form, degree=degree)
    except OutOfRangeError as error:
        raise TableError(f"{table.source}: {error}") from None
    rows, largest = {key: (column.T, column.values)}, max(residual, gas.max_residual or 0.0)
    return replace(gas, name=table.name, max_residual=largest, _rows=rows, _reading=table.reading)


def _require_degree(degree: int) -> None:
    if not isinstance(degree, int | np.integer) or not 0 <= degree <= MAX_DEGREE:
        raise OutOfRangeError(f"degree = {degree!r} must be a whole number, 0 to {MAX_DEGREE}.")


def least_squares(x: Array, cp: Array, degree: int) -> tuple[Chebyshev, Array]:
    # Plain powers of ln T are nearly collinear; Chebyshev.fit scales x to [-1, 1] first.
    polynomial = Chebyshev.fit(x, cp, degree, w=1 / cp)
    return polynomial, polynomial(x) / cp - 1
