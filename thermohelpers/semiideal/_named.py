"""CoolProp's fluids, and ideal mixtures of them, as semi-ideal gases."""

from dataclasses import replace
from functools import cache, lru_cache

import numpy as np

from thermohelpers._core import files
from thermohelpers._core.checks import Array, OutOfRangeError, message
from thermohelpers._fluids import Fluid, GasLike, Mixture, evaluate, find, find_gas, naming
from thermohelpers._fluids.composition import composition
from thermohelpers.semiideal._fits import MAX_DEGREE, least_squares
from thermohelpers.semiideal._model import Gas
from thermohelpers.semiideal._validity import Parts

_FIT_TOLERANCE = 1e-4
_HOT_TOLERANCE = 5e-6  # so that a wider range costs no accuracy inside the stated one
_COLDEST = 200.0
_RANGES = files.load(__file__)


def gas(name: GasLike) -> Gas:
    """A fluid or an ideal mixture as a semi-ideal gas: one polynomial in ln T for its cp.

    The fit is within 0.05 % of the ideal-gas cp over the stated range of the fluid's equation. It
    also covers 200 K to 3000 K for air, N2, O2, CO2, H2O, CO, H2 and the noble gases, and 200 K to
    1500 K or 2000 K for the common fuels, SO2, H2S, NH3 and N2O: see `Gas.T_range`. Nothing reacts,
    cracks or dissociates.

    Given pressures, its methods warn of a state that is liquid, solid or far from ideal: one at
    which the real fluid's Z is off by 0.1, or its entropy by 0.2 R. Mixtures use estimates.

    Parameters
    ----------
    name
        A fluid's name, a mixture from :mod:`thermohelpers.mixture`, or a dict of mole fractions.
        A mixture has the range that its components share. Its composition stays fixed, so the
        entropy of mixing drops out of every change.

    References
    ----------
    The Serbian paper on the semi-ideal gas, equation 16.

    Examples
    --------
    >>> round(gas("nitrogen").cp(300))
    1040
    >>> round(gas({"N2": 79, "O2": 21}).cp(300))
    1011
    """
    found = find_gas(name)
    naming.warn_taken_as(name, "ideal gas", "liquid", "supercritical")
    return _pure(found) if isinstance(found, Fluid) else _mixed(found)


@cache
def _pure(fluid: Fluid) -> Gas:
    parts, T_range, tolerance = ((fluid, 1.0),), _sound_range(fluid), _FIT_TOLERANCE
    is_extended = T_range != (fluid.T_triple, fluid.T_max)
    if is_extended and fluid.name not in _RANGES["combustion_gases"]:
        tolerance = _HOT_TOLERANCE
    return replace(_fitted(fluid, parts, T_range, tolerance), _fluid=fluid)


@lru_cache(maxsize=256)
def _mixed(mixture: Mixture) -> Gas:
    fractions = composition(mixture, "cp", "Or give your own cp to semiideal.fit.")
    parts = tuple((find(name), x) for name, x in fractions.items() if x > 0)
    low, first = max((_sound_range(fluid)[0], fluid.name) for fluid, _ in parts)
    high, last = min((_sound_range(fluid)[1], fluid.name) for fluid, _ in parts)
    if low >= high:
        why = message("semiideal.no_shared_range", last=last, high=high, first=first, low=low)
        raise OutOfRangeError(why)
    fitted = _fitted(mixture, parts, (low, high), _FIT_TOLERANCE)
    return replace(fitted, _parts=parts, _limiting=(first, last))


def _fitted(
    whole: Fluid | Mixture, parts: Parts, T_range: tuple[float, float], tolerance: float
) -> Gas:
    T = np.geomspace(*T_range, 400)
    cp = np.sum([x * _molar_cp(fluid, T) for fluid, x in parts], axis=0) / whole.molar_mass
    for degree in range(2, 2 * MAX_DEGREE):
        polynomial, residual = least_squares(np.log(T), cp, degree)
        if (largest := float(np.abs(residual).max())) < tolerance:
            break
    return Gas(whole.name, "log", polynomial, degree, whole.molar_mass, T_range, largest)


def _sound_range(fluid: Fluid) -> tuple[float, float]:
    """The stated range of a fluid, widened as far as its ideal-gas cp is known to be sound."""
    if (hottest := _RANGES["sound_up_to"].get(fluid.name)) is None:
        return fluid.T_triple, fluid.T_max
    return min(fluid.T_triple, _COLDEST), max(fluid.T_max, hottest)


def _molar_cp(fluid: Fluid, T: Array) -> Array:
    """In J/(mol K)."""
    cp = fluid.molar_mass * evaluate(fluid, ["ideal_cp"], phase="gas", rho=1e-9, T=T)[0]
    if fluid.name == "n-Pentane":
        # Its own cp is 4.6 % low at 1500 K. Each CH2 adds the same to an alkane's, so between
        # T_max and twice that it passes smoothly to the value from butane and heptane.
        between = (2 * _molar_cp(find("n-Butane"), T) + _molar_cp(find("n-Heptane"), T)) / 3
        x = np.clip(np.log2(T / fluid.T_max), 0, 1)
        cp += x**3 * (10 - 15 * x + 6 * x**2) * (between - cp)
    return cp
