"""Property diagrams of a pure fluid: the dome, lines of constant p or T, states and paths."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from thermohelpers import realfluid
from thermohelpers._core.checks import Array
from thermohelpers._core.errors import OutOfRangeError
from thermohelpers._core.inputs import choice
from thermohelpers._core.unit_parser import linear
from thermohelpers._fluids import Fluid, evaluate, find, lowest_temperature
from thermohelpers.plots import _curves
from thermohelpers.plots._curves import PROPERTIES, Points

GivenState: TypeAlias = realfluid.State | Mapping[str, Any]
States: TypeAlias = Mapping[str, GivenState] | Sequence[GivenState]


class _Unit(NamedTuple):
    name: str
    size: float
    zero: float = 0.0


_KINDS = {"T-s": ("s", "T"), "h-s": ("s", "h"), "p-v": ("v", "p")}
_QUANTITIES = {  # the noun, the SI unit, and the unit shown unless another is asked for
    "s": ("entropy", "J/(kg K)", _Unit("kJ/(kg K)", 1e3)),
    "T": ("temperature", "K", _Unit("K", 1.0)),
    "h": ("enthalpy", "J/kg", _Unit("kJ/kg", 1e3)),
    "v": ("volume", "m³/kg", _Unit("m³/kg", 1.0)),
    "p": ("pressure", "Pa", _Unit("bar", 1e5)),
}
_MOST_GUIDES = 5
_WIDEST_LINEAR = 20  # over a larger ratio, an axis of p or v is logarithmic
_SMALL: dict[str, Any] = {"color": "0.3", "fontsize": 9.5}


@dataclass(frozen=True)
class _Canvas:
    axes: Any
    x: str
    y: str
    units: dict[str, _Unit]

    def shown(self, points: Points, key: str) -> Array:
        values = 1 / points["rho"] if key == "v" else points[key]
        return (values - self.units[key].zero) / self.units[key].size

    def coordinates(self, points: Points) -> Array:
        return np.column_stack([self.shown(points, self.x), self.shown(points, self.y)])

    def line(self, points: Points, **style: Any) -> Any:
        return self.axes.plot(*self.coordinates(points).T, **({"linestyle": "-"} | style))[0]

    def coarse(self, points: Points) -> NDArray[np.bool_]:
        """Which steps of a line cross over 3 % of the picture."""
        spots = (self.axes.transScale + self.axes.transLimits).transform(self.coordinates(points))
        low, high = np.minimum(spots[:-1], spots[1:]), np.maximum(spots[:-1], spots[1:])
        return np.asarray(((low < 1) & (high > 0)).all(axis=1) & (high - low > 0.03).any(axis=1))


def draw(
    axes: Any,
    name: str,
    given: States,
    kind: str,
    paths: Iterable[Sequence[str]] | None,
    close_up: bool,
    units: Mapping[str, str],
) -> None:
    from thermohelpers.plots._labels import Labels  # it needs matplotlib

    fluid, kind = find(name), kind.replace("–", "-") if isinstance(kind, str) else kind
    choice(kind, "kind", _KINDS)
    canvas, states = _Canvas(axes, *_KINDS[kind], _units(units, kind)), _states(fluid, given)
    routes = [list(states)] if paths is None else [_route(path, states) for path in paths]
    labels = Labels.of(axes)
    axes.set_title(name, parse_math=False)
    axes.grid(False)

    ways = [_curves.path(fluid, states[a], states[b]) for r in routes for a, b in pairwise(r)]
    for way, is_known in ways:
        canvas.line(way, color="#0072B2", linestyle="-" if is_known else "--", zorder=3)
    for label, state in states.items():
        dot = canvas.line(state, color="#D55E00", marker="o", markeredgecolor="white", zorder=4)
        labels.name_point(dot, label, weight="bold", zorder=5)

    framed = [*states.values(), *(way for way, _ in ways)]
    lowest = lowest_temperature(fluid)
    if not (close_up := close_up and bool(states)):
        coldest = 0.9 * min([0.6 * fluid.T_critical, *(state["T"][0] for state in framed)])
        framed += [_curves.saturation(fluid, x, max(lowest, coldest)) for x in (0, 1)]
    _frame(canvas, _curves.joined(framed), close_up)

    liquid, vapour = (_curves.saturation(fluid, x, lowest, canvas.coarse) for x in (0, 1))
    top = {key: values[-1:] for key, values in liquid.items()}
    sides = (liquid, _curves.joined([vapour, top]))
    dome = [canvas.line(side, color="0.15", linewidth=1.4, zorder=2.5) for side in sides]
    for guide, text in _guides(canvas, fluid, list(states.values())):
        line = canvas.line(guide, color="0.6", linewidth=0.9, zorder=1)
        labels.name_line(line, text, rivals=dome, **_SMALL)  # a liquid's isobar hugs the dome
    for line, text in zip(dome, ("boiling liquid", "dew line"), strict=True):
        labels.name_line(line, text, **_SMALL)


def _units(asked: Mapping[str, str], kind: str) -> dict[str, _Unit]:
    units = {key: usual for key, (*_, usual) in _QUANTITIES.items()}
    for key, text in asked.items():
        choice(key, "A key of units", _QUANTITIES)
        noun, si, _ = _QUANTITIES[key]
        found = linear(text, si) if isinstance(text, str) else None
        if found is None:
            raise OutOfRangeError(f"units[{key!r}] = {text!r} is no unit of {noun}, such as {si}.")
        units[key] = _Unit(text.replace("deg", "°"), *found)
    if kind == "p-v" and units["p"].zero:
        raise OutOfRangeError(
            f"A p–v diagram shows absolute pressures, and takes no gauge unit such as {asked['p']}."
        )
    return units


def _states(fluid: Fluid, given: States) -> dict[str, Points]:
    is_one = isinstance(given, Mapping) and given and not any(map(_is_state, given.values()))
    listed: Any = [given] if is_one or isinstance(given, realfluid.State) else given
    labelled = listed if isinstance(listed, Mapping) else dict(enumerate(listed, start=1))
    states = {}
    for label, state in labelled.items():
        if isinstance(state, Mapping):
            state = realfluid.state(fluid.name, **state)
        if not isinstance(state, realfluid.State) or np.size(state.T) != 1 or np.isnan(state.T):
            raise OutOfRangeError(
                f"State {label} must be one state, from realfluid.state or as its arguments: "
                "states={'1': {'p': 1e5, 'T': 300}}."
            )
        points = {key: np.ravel(getattr(state, key)).astype(float) for key in PROPERTIES}
        # A blend's dew point may lie just inside its dome, where only a phase of our choice works.
        at = {"T": points["T"], "rho": points["rho"]}
        own = [evaluate(fluid, ["s"], phase=phase, strict=False, **at) for phase in (None, "gas")]
        if not np.any(abs(own - points["s"]) < 0.01 * fluid.R):
            raise OutOfRangeError(f"State {label} is no state of {fluid.name}.")
        states[str(label)] = points
    return states


def _is_state(value: object) -> bool:
    return isinstance(value, realfluid.State | Mapping)


def _route(path: Sequence[str], states: dict[str, Points]) -> list[str]:
    if isinstance(path, str | int):  # its letters could be taken for names
        raise OutOfRangeError("paths must be a list of routes, as in [('1', '2s'), ('1', '2')].")
    for label in path:
        choice(str(label), "A state in paths", states)
    return [str(label) for label in path]


def _frame(canvas: _Canvas, seen: Points, close_up: bool) -> None:
    """Name the axes and fit them to `seen`. Limits that the caller has set are kept."""
    from thermohelpers.plots._labels import PlainNumbers

    axes = canvas.axes
    for side, key in (("x", canvas.x), ("y", canvas.y)):
        axis, unit, values = (
            getattr(axes, f"{side}axis"),
            canvas.units[key],
            canvas.shown(seen, key),
        )
        axis.set_label_text(f"{_QUANTITIES[key][0]} ${key}$ / {unit.name}")
        low, high, share = values.min(), values.max(), 0.3 if close_up else 0.1
        if axis.get_scale() == "log" or (key in "pv" and high > _WIDEST_LINEAR * low):
            axes.set(**{f"{side}scale": "log"})
            axis.set(major_formatter=PlainNumbers(), minor_formatter=PlainNumbers())
            factor = max(high / low, 1.1) ** share
            limits = low / factor, high * factor
        else:
            # One process at constant s has no width of its own, but for rounding noise.
            size = {"s": 1e3, "h": 1e6, "T": seen["T"].max()}.get(key, high * unit.size) / unit.size
            margin = share * (high - low) if high - low > 1e-6 * size else 0.1 * size
            floor = -np.inf if key in "sh" else -unit.zero / unit.size
            limits = max(low - margin, floor), high + margin
            axes.ticklabel_format(axis=side, useOffset=False)
            if side == "x":  # long numbers need room
                letters = 4 + max(0, -np.log10(limits[1] - limits[0]))
                inches = axes.bbox.width / axes.figure.dpi
                axes.locator_params("x", nbins=int(inches / (0.12 * letters)) + 1, min_n_ticks=2)
        if getattr(axes, f"get_autoscale{side}_on")():
            axes.set(**{f"{side}lim": limits})


def _guides(canvas: _Canvas, fluid: Fluid, states: list[Points]) -> Iterable[tuple[Points, str]]:
    """An isobar through each state, or on a p–v diagram an isotherm, and its name."""
    kept = "T" if canvas.y == "p" else "p"
    unit, levels = canvas.units[kept], dict[str, Points]()
    for state in states:
        value = float(canvas.shown(state, kept)[0])
        value = round(value, 6) if unit.zero else value  # 0 °C, but for rounding noise
        digits = 5 if np.isclose(value, float(f"{value:.5g}"), 1e-9, 0) else 4  # as in 273.15
        number = np.format_float_positional(value + 0, digits, fractional=False, trim="-")
        levels.setdefault(f"{number} {unit.name}".replace("-", "−"), state)
    if kept == "T":
        low, high = np.multiply(canvas.axes.get_ylim(), canvas.units["p"].size)
        steps = np.geomspace((low or high / 100) / 10, min(10 * high, fluid.p_max), 60)
    else:
        hottest = 1.5 * max([fluid.T_critical, *(state["T"][0] for state in states)])
        steps = np.geomspace(lowest_temperature(fluid), min(fluid.T_max, hottest), 60)
    for text, state in list(levels.items())[:_MOST_GUIDES]:
        yield _curves.level(fluid, kept, state[kept][0], steps, [state], canvas.coarse), text
