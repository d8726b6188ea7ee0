"""From the text of a header to the quantity and the unit that it names."""

import re
import unicodedata
from dataclasses import dataclass

from thermohelpers import units

# quantity: (SI unit, the names that it goes by once case, spaces and punctuation are gone)
QUANTITIES = {
    "T": ("K", "t temp temperature temperatur temperatura theta θ т температура"),
    "cp": (
        "J/(kg K)",
        "cp cp0 cpm specificheat specificheatcp heatcapacity heatcapacitycp specificheatcapacity "
        "molarheatcapacity isobaricheatcapacity wärmekapazität ср cр сp теплоемкость теплоёмкость",
    ),
    "rho": ("kg/m³", "rho ρ density densityρ densityrho dichte gustina плотность густина"),
    "v": ("m³/kg", "v volume specificvolume molarvolume"),
    "beta": (
        "1/K",
        "beta β alpha α expansivity thermalexpansion expansioncoefficient "
        "thermalexpansioncoefficient",
    ),
    "s": ("J/(kg K)", "s st entropy specificentropy entropie энтропия"),
    "ps": (
        "Pa",
        "ps psat pv pvap vaporpressure vapourpressure saturationpressure dampfdruck",
    ),
    "p": ("Pa", "p p0 pressure druck давление"),
    "phase": ("", "phase"),
}
_BY_NAME = {name: key for key, (_, names) in QUANTITIES.items() for name in names.split()}
# Single letters that data sheets also use for other things, such as viscosity and diffusivity.
_SHARED_SYMBOLS = {"t", "s", "v", "p", "alpha", "α", "beta", "β", "st", "pv"}

_LONGEST_NAME = 60

_CYRILLIC = (
    "кдж kj, дж j, ккал kcal, кал cal, кмоль kmol, моль mol, кг kg, мпа mpa, кпа kpa, па pa, "
    "бар bar, см cm, м m, г g, к k, с c"
)
_ATOMS = {
    **{name: name for name in "mol kmol lbmol kg g lb m cm dm ft cal kcal bar mbar atm".split()},
    **{name: name for name in "psi psia psig bara barg torr gal".split()},
    **{name.lower(): name for name in "J kJ MJ Wh Btu K Pa hPa kPa MPa mmHg L mL".split()},
    **{"lbm": "lb", "cc": "cc", "kelvin": "K"},
    **{"c": "degC", "f": "degF", "r": "degR", "celsius": "degC", "fahrenheit": "degF"},
}
_ATOM = re.compile(rf"({'|'.join(sorted(_ATOMS, key=len, reverse=True))})(?:\^?(-?\d))?")
_SCALE = re.compile(r"[x×*]?\s*(?:10\^\(?(-?\d+)\)?|10(-\d+)|1e([-+]?\d+))\s*")
_SUPERSCRIPT_DIGITS = re.compile("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+")


@dataclass(frozen=True)
class Heading:
    """One header cell. `phase` is the "l" or "v" of a WebBook saturation table."""

    text: str
    name: str
    unit: str
    phase: str = ""

    @property
    def quantity(self) -> str | None:
        key = _BY_NAME.get(self.name)
        is_something_else = (
            key and self.name in _SHARED_SYMBOLS and self.unit and not conversion(self.unit, key)
        )
        return None if is_something_else else key


def simplified(name: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKC", name).lower())


def heading(text: str, unit_below: str = "") -> Heading:
    """Split `cp [kJ/(kg K)]`, `T (°C)`, `T / K`, `T, K`, `T in K` or `T_K` into name and unit."""
    text = " ".join(text.lstrip("#").split())
    name, unit = text, ""
    for cut in re.finditer(r"[\[({/,_° ]", text[:_LONGEST_NAME]):
        before, rest = text[: cut.start()], text[cut.start() :]
        # A space may be inside a longer name, such as "temperature difference".
        is_unit = re.match(r"(?i)\s*([\[({/,]|in )", rest) or _pint_text(rest.lstrip("_"))
        if is_unit and simplified(before) in _BY_NAME:
            name, unit = before, rest
            break
    # "Density (rho)" or "Temperature, T" repeats the name, where a unit might have stood.
    repeated = re.match(r"\s*(?:\((\w+)\)|, *(\w+)\b)", unit)
    if repeated and _BY_NAME.get(simplified(repeated[0])) == _BY_NAME[simplified(name)]:
        unit = unit[repeated.end() :]
    unit = _unwrapped(unit) or _unwrapped(unit_below)
    marked = re.fullmatch(r"([lv]), *(.+)", unit, flags=re.IGNORECASE)
    if marked:
        return Heading(text, simplified(name), marked[2], marked[1].lower())
    return Heading(text, simplified(name), unit)


def _unwrapped(unit: str) -> str:
    unit = re.sub(r"(?i)^\s*(?:[/,_]|in )\s*", "", unit).strip()
    enclosed = re.fullmatch(r"\[(.*)\]|\((.*)\)|\{(.*)\}", unit)
    return enclosed[enclosed.lastindex or 0].strip() if enclosed else unit


def words(line: str) -> list[str]:
    """The cells of a header whose columns are set apart by spaces alone."""
    line = re.sub(r"^\s*#+\s*", "#", line)
    cells: list[str] = []
    for gap, word in re.findall(r"(\s*)(\S+)", line):
        last = cells[-1] if cells else ""
        is_open = sum(map(last.count, "[(")) > sum(map(last.count, "])"))
        is_name = simplified(f"{last} {re.split(r'[][(/]', word)[0]}") in _BY_NAME
        is_unit = word[0] in "[(/°" and last[:1] not in "[(" and not last.endswith(("]", ")"))
        if last and (is_open or last.endswith("/") or (len(gap) == 1 and (is_unit or is_name))):
            cells[-1] += f" {word}"
        else:
            cells.append(word)
    return cells


def conversion(unit: str, quantity: str) -> tuple[float, float, int] | None:
    """Factor, offset and the power of the molar mass that take a column to SI units per kg."""
    spelled = _pint_text(unit)
    if spelled is None:
        return None
    scale, text = spelled
    target = QUANTITIES[quantity][0]
    per_mole = -1 if quantity != "rho" else 1
    for si_unit, power in ((target, 0), (target.replace("kg", "mol"), per_mole)):
        if linear := units._to_si(text, si_unit):
            return scale * linear[0], linear[1], power
    return None


def _pint_text(unit: str) -> tuple[float, str] | None:
    """A scale and a pint expression for a unit as tables spell it, in any letter case.

    All that follows the first slash is a divisor: J/mol*K and kJ/kg K are per kelvin.
    """
    text = _SUPERSCRIPT_DIGITS.sub(lambda match: f"^{match[0]}", unit)
    text = unicodedata.normalize("NFKC", text.replace("º", "°").replace("˚", "°"))
    milli = {"mPa": "mpa", "mJ": "mj"}
    prefixed = {atom for spelled, atom in milli.items() if spelled in text}
    text = text.lower().replace("−", "-").replace("**", "^")
    for cyrillic, latin in map(str.split, _CYRILLIC.split(", ")):
        text = text.replace(cyrillic, latin)
    text = re.sub(r"°|\bdeg(?:rees?)?\.?|\bo(?=[cf]\b)", " ", text).strip()
    scale = 1.0
    if power := _SCALE.match(text):
        scale, text = 10.0 ** int(power[power.lastindex or 0]), text[power.end() :]
    above, _, below = text.partition("/")
    factors = []
    for sign, part in ((1, above.removeprefix("1")), (-1, below)):
        if re.search(r"[^\s().*·⋅•×/-]", _ATOM.sub("", part)):
            return None
        for atom, exponent in _ATOM.findall(part):
            name = f"m{_ATOMS[atom][1:]}" if atom in prefixed else _ATOMS[atom]
            factors.append((name, sign * int(exponent or 1)))
    if len(factors) == 1 and factors[0][1] == 1:
        return scale, factors[0][0]
    # Inside a compound unit a degree is a temperature difference.
    terms = (f"{re.sub('^deg(?=[CF])', 'delta_deg', name)}**{power}" for name, power in factors)
    return (scale, " * ".join(terms)) if factors else None
