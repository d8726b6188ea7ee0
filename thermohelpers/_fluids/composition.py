"""A gas mixture, and the reading of an analysis."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias

import numpy as np

from thermohelpers._core.arguments import Input, Values, checked
from thermohelpers._core.checks import OutOfRangeError, message, raise_where, warn, warn_where
from thermohelpers._core.constants import R
from thermohelpers._core.files import load
from thermohelpers._core.inputs import as_quantity, scalar
from thermohelpers._core.kinds import GAS_PRESSURE, MOLAR_MASS, Kind
from thermohelpers._core.records import Record, measured_in
from thermohelpers._fluids import frost, naming, stability
from thermohelpers._fluids.coolprop import Fluid, constants, library

AIR_MOLAR_MASS = 0.02896546  # kg/mol, of dry air in ISO 6976
DRY_AIR = {"Nitrogen": 0.78084, "Oxygen": 0.20946, "Argon": 0.00934, "CarbonDioxide": 0.00036}
_DATA = load(__file__)
GERG_COMPONENTS: list[str] = _DATA["gerg_components"]
_SHARE = Kind("a fraction", "", includes_low=True)
_SUM_TOLERANCE = 0.005 + 1e-12  # how far the sum of an analysis may be from the whole
_DALTON_P_MAX = 1.1e5  # Pa. Up to here Dalton's law is within about 1 % of the water content.
_DEW_POINT_BAND = 0.25  # K. For air, Dalton's law is the better of the two within this band.
_MAX_NAMED = 3  # components in a mixture's short name


@dataclass(frozen=True, repr=False)
class Mixture(Record):
    """A gas of fixed composition. The functions of :mod:`thermohelpers.mixture` make one.

    `molar_mass` is in kg/mol. A gas known only by that has no fractions.
    """

    molar_mass: float = measured_in("kg/mol")
    _fractions: tuple[tuple[str, float], ...] = ()

    def __post_init__(self) -> None:
        if hasattr(self.molar_mass, "items"):
            raise TypeError("Make a mixture with mixture.by_mole, by_mass or from_molar_mass.")
        if not self._fractions:
            vars(self)["molar_mass"] = scalar(self.molar_mass, "molar_mass", MOLAR_MASS)

    @property
    def name(self) -> str:
        """A short description, for messages and legends."""
        if not self._fractions:
            return f"the gas of {1000 * self.molar_mass:.5g} g/mol"
        parts = [f"{100 * x:.4g} % {name}" for name, x in self._fractions[:_MAX_NAMED]]
        return f"the mixture ({', '.join(parts)}{', …' * (len(self._fractions) > _MAX_NAMED)})"

    @property
    def mole_fractions(self) -> dict[str, float]:
        """By CoolProp's names, the largest first. They sum to 1."""
        return dict(self._fractions)

    @property
    def mass_fractions(self) -> dict[str, float]:
        """In the order of `mole_fractions`."""
        return {name: x * molar_mass_of(name) / self.molar_mass for name, x in self._fractions}

    @property
    def R(self) -> float:
        """The specific gas constant, in J/(kg K)."""
        return R / self.molar_mass

    @property
    def relative_density(self) -> float:
        """The molar mass over that of dry air, which is the ideal specific gravity."""
        return self.molar_mass / AIR_MOLAR_MASS

    @property
    def mixing_entropy(self) -> float:
        """The gain when the ideal gases mix at one T and p, −R Σ y ln y, in J/(kg K)."""
        fractions = composition(self, "an entropy of mixing").values()
        return self.R * sum(x * math.log(1 / x) for x in fractions)

    def dry(self) -> "Mixture":
        """The same gas without its water."""
        rest = {name: x for name, x in self._fractions if name != "Water"}
        if len(rest) == len(self._fractions):
            return self
        if not rest:
            raise OutOfRangeError("This gas is all water, so nothing is left when it is dry.")
        return from_moles(rest)

    @checked(p=GAS_PRESSURE)
    def water_dew_point(self, *, p: Input) -> Values:
        """The temperature in K at which water starts to condense, at the total pressure `p` in Pa.

        Below 0.01 °C it is the frost point, over ice. It follows Dalton's law, but in a compressed
        gas it is kept within 0.25 K of the dew point by GERG-2008 (`realfluid.state`).
        It warns where the water content at that temperature is uncertain by about 1 % or more.
        """
        water = composition(self, "a dew point").get("Water")
        if water is None:
            raise OutOfRangeError(f"There is no water in {self.name}: it has no dew point.")
        why = "puts the water above its critical pressure, where it has no dew point."
        raise_where(water * p >= constants("Water").p_critical, "p", p, "Pa", why)
        why = f"leaves too little water for a frost point above {frost.COLDEST_ICE:g} K."
        raise_where(water * p < frost.ice_pressure(frost.COLDEST_ICE), "p", p, "Pa", why)
        dalton = frost.water_temperature(np.asarray(water * p))
        compressed = np.asarray((p > _DALTON_P_MAX) & (water < 1))
        real = np.where(compressed, np.nan, dalton)
        if compressed.any() and self.mole_fractions.keys() <= set(GERG_COMPONENTS):
            dew_point = stability.StabilityTest(self.mole_fractions).water_dew_point
            real[compressed] = [*map(dew_point, dalton[compressed], np.asarray(p)[compressed])]
        # Air stands for any gas. GERG-2008 gives air about twice its true departure from Dalton.
        in_air = frost.real_humid_air("psi_w", np.where(compressed, dalton, np.nan), p, 1.0)
        doubtful = ~(np.abs(in_air / water - 1) <= 0.01) & (water < 0.94)  # the end of its range
        doubtful |= np.abs(frost.water_pressure(real) / (water * p) - 1) > 0.02

        def uncertain(i: tuple[int, ...]) -> str:
            other = "none" if np.isnan(real[i]) else f"{real[i]:.1f} K, as in realfluid.state"
            return message("mixture.dew_point_uncertain", dalton=dalton[i], other=other)

        warn_where(compressed & doubtful, "p", p, "Pa", uncertain)
        return np.fmin(np.fmax(dalton, real - _DEW_POINT_BAND), real + _DEW_POINT_BAND)

    def __repr__(self) -> str:
        grams, density = 1000 * self.molar_mass, self.relative_density
        head = f"Mixture of {grams:.6g} g/mol, relative density {density:.5g}"
        if not self._fractions:
            return f"{head}, composition unknown"
        width, by_mass = max(len(name) for name, _ in self._fractions), self.mass_fractions
        rows = [
            f"  {name:<{width}} {100 * x:>#10.5g} {100 * by_mass[name]:>#10.5g}"
            for name, x in self._fractions
        ]
        return "\n".join([head, f"  {'':<{width}} {'mole %':>10} {'mass %':>10}", *rows])


GasLike: TypeAlias = str | Mixture | Mapping[str, float]


def find_gas(gas: GasLike) -> Fluid | Mixture:
    """The fluid of a name or of a single component, or else the mixture."""
    if not isinstance(gas, Mixture) and not hasattr(gas, "items"):
        return naming.find(gas)
    mixture = gas if isinstance(gas, Mixture) else from_analysis(gas)
    return constants(*mixture.mole_fractions) if len(mixture.mole_fractions) == 1 else mixture


def find(fluid: Any) -> Fluid:
    """As `find_gas`, for a method that needs a pure fluid."""
    if isinstance(found := find_gas(fluid), Mixture):
        raise OutOfRangeError(message("mixture.needs_pure_fluid"))
    return found


def composition(mixture: Mixture, purpose: str, remedy: str = "") -> dict[str, float]:
    """The mole fractions, which are needed for `purpose`. `remedy` is a sentence for the error."""
    if not (fractions := mixture.mole_fractions):
        why = message("mixture.no_composition", name=mixture.name, purpose=purpose)
        raise OutOfRangeError(f"{why} {remedy}".strip())
    return fractions


def pseudocritical_point(fractions: Mapping[str, float]) -> tuple[float, float]:
    """Kay's rule: the means, by mole, of the components' critical temperatures and pressures."""
    parts = [(naming.find(name), y) for name, y in fractions.items()]
    return sum(y * f.T_critical for f, y in parts), sum(y * f.p_critical for f, y in parts)


def from_moles(moles: Mapping[str, float]) -> Mixture:
    """The mixture of any amounts, by CoolProp's names."""
    total = math.fsum(moles.values())
    present = [(name, float(n / total)) for name, n in moles.items() if n > 0]
    fractions = tuple(sorted(present, key=lambda item: (-item[1], item[0])))
    return Mixture(math.fsum(x * molar_mass_of(name) for name, x in fractions), fractions)


@cache
def molar_mass_of(name: str) -> float:
    """GERG-2008's own where it has one, so that its densities and our amounts agree."""
    backend = "GERG2008" if name in GERG_COMPONENTS else "HEOS"
    return float(library().AbstractState(backend, name).molar_mass())


def from_analysis(analysis: Any, *, by_mass: bool = False) -> Mixture:
    """The mixture of a gas analysis, with air split into its components."""
    moles: dict[str, float] = defaultdict(float)
    labels: dict[str, str] = {}
    for label, share in _shares(analysis, by_mass):
        if not share:  # a laboratory's form lists much that is absent, and that we may not know
            continue
        name = _component(label)
        if name in labels:
            raise OutOfRangeError(message("mixture.twice", a=labels[name], b=label, name=name))
        labels[name] = label
        parts = DRY_AIR if name == "Air" else {name: 1.0}
        mass = sum(x * molar_mass_of(part) for part, x in parts.items()) if by_mass else 1.0
        for part, x in parts.items():
            moles[part] += share * x / mass
    return from_moles(moles)


def _shares(analysis: Any, by_mass: bool) -> list[tuple[str, float]]:
    """Each label with its share of 1. Plain numbers are all fractions or all per cent."""
    if not hasattr(analysis, "items"):
        raise TypeError(message("mixture.not_a_dict", analysis=analysis))
    for label, value in analysis.items():
        if (quantity := as_quantity(value, label)) is not None and not quantity.dimensionless:
            return _amounts(analysis, label, ("kg", "kg/s") if by_mass else ("mol", "mol/s"))
    rows = [
        (label, scalar(value, f"The share of {label}", _SHARE), as_quantity(value, label) is None)
        for label, value in analysis.items()
    ]
    plain = sum(share for _, share, is_plain in rows if is_plain)
    with_unit = sum(share for _, share, is_plain in rows if not is_plain)
    whole = min((1, 100), key=lambda whole: abs(plain / whole + with_unit - 1))
    if abs((total := plain / whole + with_unit) - 1) > _SUM_TOLERANCE:
        found = f"{100 * total:.6g} %" if with_unit else f"{plain:.6g}"
        raise OutOfRangeError(message("mixture.wrong_sum", found=found))
    return [(label, share / whole if is_plain else share) for label, share, is_plain in rows]


def _amounts(analysis: Any, first: str, units: tuple[str, str]) -> list[tuple[str, float]]:
    """Each label with its amount or its flow, in that one of `units` which suits the `first`."""
    given = as_quantity(analysis[first], first).units
    if not (unit := next(filter(given.is_compatible_with, units), "")):
        raise OutOfRangeError(message("mixture.wrong_amount", label=first, unit=given))
    kind, rows = Kind("an amount", unit, includes_low=True), []
    for label, value in analysis.items():
        quantity = as_quantity(value, label)
        if np.any(value) if quantity is None else not quantity.is_compatible_with(unit):
            raise OutOfRangeError(message("mixture.mixed", first=first, unit=given, label=label))
        rows.append((label, scalar(value, f"The amount of {label}", kind)))
    if not any(amount for _, amount in rows):
        raise OutOfRangeError("All the amounts are zero, so there is no mixture.")
    return rows


def _component(label: str) -> str:
    """CoolProp's name, also for a laboratory's C1, C6+ or hexanes."""
    if not isinstance(label, str):
        raise TypeError(f"A component is given by its name, such as 'CH4', not by {label!r:.60}.")
    key = re.sub(r"[\s_-]", "", label.lower()).replace("plus", "+")  # "C6 plus" gives "c6+"
    for carbons, alkane in enumerate(_DATA["alkanes"], start=1):
        stem = alkane.lower().removeprefix("n-")
        if key in (f"c{carbons}+", f"nc{carbons}+", f"{stem}+", f"{stem}s+"):
            warn(message("mixture.heavy_end", label=label, alkane=alkane))
            return str(alkane)
        if key in (f"c{carbons}", f"{stem}s"):
            if carbons in (4, 5):  # analyses of these two usually give the isomers apart
                warn(f"{label!r} was taken as {alkane}. Write nC{carbons} or iC{carbons}.")
            return str(alkane)
    return naming.find(label).name
