"""What to say to an answer. The site's answer boxes are made from the same list."""

from collections.abc import Mapping
from dataclasses import dataclass, field

NO_MATCH = "Not yet. Check the units of each input, and the sign."
_ROUNDED = "Close, if that is rounded. Give three digits."
_OTHER_WAY = (
    "Not yet, though within 5 %. Check the method and each input, and round only at the end."
)
_NEAR = 0.05


@dataclass(frozen=True)
class Answer:
    """The right value, and the values to which the usual mistakes and simpler methods lead."""

    value: float
    unit: str
    mistakes: Mapping[str, float] = field(default_factory=dict)
    tolerance: float = 0.01
    simpler: Mapping[str, float] = field(default_factory=dict)


def verdicts(answer: Answer) -> list[tuple[float, float, str]]:
    """Ranges of answers, each with its verdict; the first that fits applies."""
    right = answer.value
    slips = [
        *answer.mistakes.items(),
        ("got the sign wrong", -right),
        *(
            (f"are out by a factor of 1000: the unit is {answer.unit}", right * f)
            for f in (1e3, 1e-3)
        ),
    ]
    if answer.unit == "K":
        slips.append(("mixed up °C and K", right - 273.15 if right > 273.15 else right + 273.15))
    if answer.unit == "%":
        slips.append(("gave a fraction, not per cent", right / 100))
    texts = [
        (right, "Correct."),
        *((v, f"Not yet. That is what {what} gives.") for what, v in answer.simpler.items()),
        *((v, f"Not yet. It looks as if you {what}.") for what, v in slips),
    ]
    margin = answer.tolerance
    ranges = [(v - margin * abs(v), v + margin * abs(v), text) for v, text in texts]
    # The first edition's data leave some wrong methods within the tolerance. The nearer one counts.
    halfway = [(v + right) / 2 for v, _ in texts[1:]]
    low, high, correct = ranges[0]
    low = max([low, *(v for v in halfway if v < right)])
    ranges[0] = low, min([high, *(v for v in halfway if v > right)]), correct
    low, high = right - _NEAR * abs(right), right + _NEAR * abs(right)
    # Only a rounding of the right value is "close": any other near miss may be a wrong method.
    for rounded in (float(f"{right:.{digits}g}") for digits in (1, 2)):
        if low <= rounded <= high:
            ranges.append((rounded - 1e-9 * abs(right), rounded + 1e-9 * abs(right), _ROUNDED))
    return [*ranges, (low, high, _OTHER_WAY)]
