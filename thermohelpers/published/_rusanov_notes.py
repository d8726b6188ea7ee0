"""What we found out about the results of Rusanov et al. that do not come back."""

import re

_CELSIUS_OFFSET = (
    "The printed R follows, within rounding, if both temperatures of Table 8 are taken 0.15 K "
    "lower, as if °C had been converted with 273. This is our inference."
)
_REGIME_2 = (
    "No certain cause was found. The printed R and p0 put the inlet at 415.5 K, not at the "
    "416.1 K of Table 4, so they may have been fitted to another inlet temperature."
)
_ORDER = "Table 10 lists its γ in the regime order 1, 3, 4, 2."
_NO_CAUSE = "No cause was found: the two values that it compares do not give it."

# (tables, a pattern for the quantity, note)
_NOTES = (
    ((2,), r".*, cv .*", "Looks derived from a γ rounded to three decimals: R/0.154, R/0.341."),
    ((3,), r"stage 3, modified, ΔT .*", "Probably a slip in one digit, −9.5 for −10.5."),
    ((3,), r"stage 3, IAPWS-95, ΔG .*", _NO_CAUSE),
    ((5,), r"regime 2, (γ|R|p0|Δh).*", _REGIME_2),
    ((6,), r"regime 2, (R|p0).*", _REGIME_2),
    ((9, 10), r"regime \d, R .*", _CELSIUS_OFFSET),
    ((10,), r"regime [234], (γ|Δh).*", _ORDER),
    ((11,), r"regime 2, modified, ΔG .*", _NO_CAUSE),
)


def note(table: int, quantity: str) -> str:
    for tables, pattern, text in _NOTES:
        if table in tables and re.fullmatch(pattern, quantity):
            return text
    return ""
