"""Gas mixtures: from an analysis, humid air, flue gas, or a molar mass alone (chapter 6).

A mixture, or a plain dict of mole fractions, can replace the name of a gas.
"""

from collections import defaultdict
from collections.abc import Mapping

import numpy as np

from thermohelpers._core.arguments import One, Scalar, checked, is_plain
from thermohelpers._core.checks import OutOfRangeError, message, require_temperature, warn
from thermohelpers._core.files import load
from thermohelpers._core.kinds import AMBIENT_PRESSURE, FRACTION, MOLAR_MASS, TEMPERATURE, Kind
from thermohelpers._fluids import GasLike, Mixture, composition, find, frost, naming

__all__ = [
    "Mixture",
    "by_mass",
    "by_mole",
    "flue_gas",
    "from_molar_mass",
    "from_relative_density",
    "humid_air",
]

_TOO_RICH = "With too little air the fuel does not burn completely, which is not covered."
_EXCESS = Kind("a fraction", "", includes_low=True, hint=_TOO_RICH)
_RELATIVE_DENSITY = Kind("a pure number", "", high=MOLAR_MASS.high / composition.AIR_MOLAR_MASS)
_MAX_EXCESS = 5.0  # a gas turbine has 2 to 4; a larger plain number is more likely per cent
_T_MIN_AIR = 130.0  # K
_PRODUCTS = load(__file__)


def by_mole(fractions: Mapping[str, Scalar]) -> Mixture:
    """A gas from its mole fractions, which for ideal gases are the fractions by volume.

    Parameters
    ----------
    fractions
        A dict or a pandas Series. The shares sum to 1 or to 100, within 0.5 %, and are scaled to
        1. A component is a fluid's name or formula, "air", or a laboratory's C1, iC4 or C6+.
        Amounts with a unit, such as kmol, lbmol or Nm3, or flows of them, may have any sum.

    Examples
    --------
    >>> round(by_mole({"CH4": 93, "C2H6": 4, "N2": 3}).relative_density, 4)
    0.5856
    """
    return composition.from_analysis(fractions)


def by_mass(fractions: Mapping[str, Scalar]) -> Mixture:
    """A gas from its mass fractions, as in :func:`by_mole`, or from masses or flows with a unit.

    Examples
    --------
    >>> round(by_mass({"H2": 0.1, "CH4": 0.9}).mole_fractions["Hydrogen"], 3)
    0.469
    """
    return composition.from_analysis(fractions, by_mass=True)


@checked(molar_mass=One(MOLAR_MASS))
def from_molar_mass(molar_mass: Scalar) -> Mixture:
    """A gas known only by its molar mass, in kg/mol. It is ideal, and has no cp."""
    return Mixture(molar_mass)


@checked(relative_density=One(_RELATIVE_DENSITY))
def from_relative_density(relative_density: Scalar) -> Mixture:
    """A gas known only by its molar mass over that of dry air. It is ideal, and has no cp.

    Examples
    --------
    >>> round(1000 * from_relative_density(0.6).molar_mass, 2)
    17.38
    """
    return Mixture(relative_density * composition.AIR_MOLAR_MASS)


@checked(T=One(TEMPERATURE), p=One(AMBIENT_PRESSURE), relative_humidity=One(FRACTION))
def humid_air(*, T: Scalar, p: Scalar, relative_humidity: Scalar) -> Mixture:
    r"""Air with water vapour, by Dalton's law.

    .. math:: y_\mathrm{water} = \varphi \, p_s(T) / p

    It warns where real air holds over 1 % more water, which is from about 0.3 MPa.

    Parameters
    ----------
    T, p
        The temperature in K, and the total pressure in Pa.
    relative_humidity
        From 0 to 1. Below 0.01 °C it counts from saturation over ice.

    Examples
    --------
    >>> air = humid_air(T=303.15, p=101325.0, relative_humidity=0.6)
    >>> round(air.mole_fractions["Water"], 4)
    0.0251
    """
    hottest = find("Water").T_critical - 1e-6
    require_temperature(np.asarray(T), "T", _T_MIN_AIR, hottest, "the range of humid air")
    p_s = frost.humid_gas_saturation(np.asarray(T), np.asarray(p), np.asarray(relative_humidity))
    water = relative_humidity * float(p_s) / p
    real = float(frost.real_humid_air("psi_w", np.asarray(T), np.asarray(p), relative_humidity))
    if water and p > 1.1e5 and not abs(real / water - 1) <= 0.01:
        truth = "may differ by over 1 %" if np.isnan(real) else f"has {real:.4g}"
        warn(message("mixture.high_for_dalton", p=p, water=water, truth=truth))
    air = {name: x * (1 - water) for name, x in composition.DRY_AIR.items()}
    return composition.from_moles(air | {"Water": water})


@checked(excess_air=One(_EXCESS))
def flue_gas(fuel: GasLike, *, excess_air: Scalar = 0.0, air: GasLike = "air") -> Mixture:
    """The wet products of complete combustion: C to CO2, H to H2O, S to SO2 and N to N2.

    Parameters
    ----------
    fuel
        A name, a mixture or a dict of mole fractions. Its own oxygen lessens the need for air.
    excess_air
        The air beyond that need, as a fraction of it: λ − 1.
    air
        Dry air by default; or humid air, oxygen, or any other gas with free oxygen.

    Examples
    --------
    >>> gas = flue_gas("CH4", excess_air=0.15, air={"N2": 79, "O2": 21})
    >>> round(100 * gas.mole_fractions["Water"], 2), round(gas.water_dew_point(p=101325.0))
    (16.73, 330)
    """
    if excess_air >= _MAX_EXCESS and is_plain("excess_air"):
        warn(message("mixture.excess_in_per_cent", given=excess_air, per_cent=100 * excess_air))
    (products, need), (from_air, air_need) = _combustion(fuel), _combustion(air)
    if need < 1e-12:
        raise OutOfRangeError(message("mixture.needs_no_air"))
    if air_need > -1e-12:
        raise OutOfRangeError("The air has no free oxygen, so the fuel cannot burn in it.")
    for name, moles in from_air.items():
        products[name] += moles * (1 + excess_air) * need / -air_need
    products["Oxygen"] = excess_air * need
    return composition.from_moles(products)


def _combustion(gas: GasLike) -> tuple[dict[str, float], float]:
    """The combustion products of one mole of `gas`, and its oxygen demand in moles of O2."""
    if not isinstance(gas, Mixture):
        gas = by_mole({gas: 1.0} if isinstance(gas, str) else gas)
    products: dict[str, float] = defaultdict(float)
    need = 0.0
    for name, x in composition.composition(gas, "combustion").items():
        atoms = naming.atoms_of(name)
        if not atoms or atoms.keys() - _PRODUCTS.keys():
            raise OutOfRangeError(message("mixture.unknown_products", name=name))
        for element, count in atoms.items():
            product, molecules, oxygen = _PRODUCTS[element]
            products[product] += x * count * molecules
            need += x * count * oxygen
    return products, need
