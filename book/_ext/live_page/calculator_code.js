// Writes the calculator's Python from the values of its form.

const energy = (unit) => ({ u: unit, h: unit });
const entropy = (unit) => ({ s: unit, cp: unit, cv: unit });
export const UNITS = {
  SI: { p: "kPa", T: "°C", v: "m³/kg", rho: "kg/m³", ...energy("kJ/kg"), ...entropy("kJ/(kg K)") },
  US: { p: "psia", T: "°F", v: "ft³/lb", rho: "lb/ft³", ...energy("Btu/lb"), ...entropy("Btu/(lb °R)") },
};
const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i; // -40, .75, 1.2e3
const quoted = JSON.stringify;

// Only a number reaches the code. Other text throws a RangeError that gives the cause.
export function readNumber(typed) {
  const text = typed.trim().replaceAll("−", "-");
  if (!text) throw new RangeError("Enter a number.");
  if (text.includes(",")) {
    throw new RangeError("Use a decimal point, as in 0.75, and no comma between the thousands.");
  }
  if (!NUMBER.test(text)) {
    throw new RangeError("This is not a number. Write it as in 250 or 1.2e3, without a unit or spaces.");
  }
  if (!Number.isFinite(Number(text))) throw new RangeError("This number is too large.");
  return Number(text);
}

// plots.diagram always counts h and s from CoolProp's zero.
function shiftDiagram(kind, reference) {
  const [y, x] = kind.split("-");
  const shifted = Object.entries({ x, y }).filter(([, name]) => "hs".includes(name));
  if (reference === "CoolProp" || !shifted.length) return [];
  return [
    `# Move the diagram from CoolProp's zero to that of ${reference}. Any state gives the shift.`,
    'liquid = {"T": 0.9 * realfluid.constants(fluid).T_critical, "x": 0}',
    "old = realfluid.state(fluid, **liquid)",
    "new = realfluid.state(fluid, **liquid, reference=state.reference)",
    ...shifted.flatMap(([axis, name]) => [
      `shift = (new.quantity("${name}") - old.quantity("${name}")).m_as(units["${name}"])`,
      `axes.set_${axis}lim([limit + shift for limit in axes.get_${axis}lim()])`,
      "for line in axes.lines:",
      `    line.set_${axis}data(line.get_${axis}data() + shift)`,
    ]),
  ];
}

// `given` holds two pairs, each of a property's letter and a number.
export function writePython({ fluid, given, system, reference, kind }) {
  const units = UNITS[system];
  const argument = ([name, value]) => `    ${name}=${name in units ? `Q_(${value}, "${units[name]}")` : value},`;
  const entries = Object.entries({ ...units, x: "", Z: "" }).map(([name, unit]) => `"${name}": "${unit}",`);
  const rows = [0, 4, 7].map((start, i, starts) => `    ${entries.slice(start, starts[i + 1]).join(" ")}`);
  // The package gives a single phase x = 0 or 1, which a student would read as saturated.
  const isQualityGiven = given.some(([name]) => name === "x");
  const undefinedInOnePhase = isQualityGiven ? "[]" : '["x"]';
  return [
    "from thermohelpers import plots, realfluid",
    "from thermohelpers.units import Q_",
    "",
    `fluid = ${quoted(fluid)}`,
    "state = realfluid.state(",
    "    fluid,",
    ...given.map(argument),
    `    reference=${quoted(reference)},`,
    ")",
    "",
    "units = {",
    ...rows,
    "}",
    'print(f"{fluid}: {state.phase}")',
    'print(f"Reference: {state.reference}")',
    `undefined = ["cp", "cv"] if state.phase == "two-phase" else ${undefinedInOnePhase}`,
    "for name, unit in units.items():",
    "    if name not in undefined:",
    '        print(f"{name:>3} = {state.quantity(name).m_as(unit):.6g} {unit}")',
    "",
    'axis_units = {name: units[name] for name in "pTvhs"}',
    `axes = plots.diagram(fluid, [state], kind=${quoted(kind)}, units=axis_units)`,
    ...shiftDiagram(kind, reference),
    "plots.show(axes)",
  ].join("\n");
}
