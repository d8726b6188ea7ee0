// The property calculator: a form that shows a few lines of Python, and runs them as a cell.

import { UNITS, readNumber, writePython } from "./calculator_code.js";
import { Client } from "./client.js";
import { clear, element, show } from "./outputs.js";
import * as python from "./python.js";

const PROPERTIES = {
  p: "pressure p",
  T: "temperature T",
  x: "quality x",
  v: "specific volume v",
  u: "internal energy u",
  h: "enthalpy h",
  s: "entropy s",
};
const COMMON_FLUIDS = ["Water", "R134a", "Ammonia", "n-Propane", "CarbonDioxide", "Air", "Nitrogen", "Methane"];
const options = (values, text = (value) => value) => values.map((value) => new Option(text(value), value));
const select = (...children) => element("select", "", ...children);
const group = (label, values) => Object.assign(element("optgroup", "", ...options(values)), { label });

function field(id, text, control, ...more) {
  control.id = `calculator-${id}`;
  const label = Object.assign(element("label", "", text), { htmlFor: control.id });
  return element("div", "", label, control, ...more);
}

// One of the two given properties: its choice, and its value.
class Given {
  constructor(ordinal, name, value) {
    this.ordinal = ordinal;
    this.property = select(...options(Object.keys(PROPERTIES), (letter) => PROPERTIES[letter]));
    this.property.value = name;
    // A field of type "number" would drop or reinterpret a comma, depending on the language.
    this.number = Object.assign(element("input"), { type: "text", value, autocomplete: "off" });
    this.fault = Object.assign(element("div", "calculator-fault"), { id: `calculator-${ordinal}-fault` });
    this.number.setAttribute("aria-describedby", this.fault.id);
    this.fields = [
      field(`${ordinal}-property`, `${ordinal} property`, this.property),
      field(`${ordinal}-value`, "", this.number, this.fault),
    ];
  }

  label(units) {
    const unit = units[this.property.value];
    this.fields[1].firstChild.textContent = `${this.ordinal} value, ${unit ?? "0 to 1"}`;
  }

  mark(fault) {
    this.fault.textContent = fault;
    this.number.setAttribute("aria-invalid", Boolean(fault));
  }

  read() {
    try {
      return [this.property.value, readNumber(this.number.value)];
    } catch (error) {
      this.mark(error.message);
      return null;
    }
  }
}

class Calculator extends Client {
  shared = "";

  constructor(root) {
    super(root);
    const { key, fluids } = JSON.parse(root.dataset.calculator);
    this.key = key;
    this.given = [new Given("First", "p", "1000"), new Given("Second", "T", "250")];
    this.fluid = select(group("Common fluids", COMMON_FLUIDS), group("All fluids", fluids));
    this.system = select(...options(Object.keys(UNITS)));
    this.reference = select(...options(["CoolProp", "ASHRAE", "IIR", "NBP"]));
    this.kind = select(...options(["T-s", "p-h", "p-v", "h-s"], (kind) => kind.replace("-", "–")));
    this.runButton = element("button", "", "Calculate");
    this.stopButton = Object.assign(element("button", "", "Stop"), { type: "button" });
    this.stopButton.onclick = () => this.stop("Stopped.");
    this.code = element("pre");
    this.listing = element("div", "calculator-code", element("p", "", "The same in Python:"), this.code);
    this.listing.hidden = true;

    const fields = [
      field("fluid", "Fluid", this.fluid),
      field("units", "Units", this.system),
      ...this.given.flatMap((given) => given.fields),
      field("reference", "Reference convention", this.reference),
      field("diagram", "Diagram", this.kind),
    ];
    const form = element(
      "form",
      "",
      element("div", "calculator-fields", ...fields),
      element("div", "live-bar", this.runButton, this.stopButton, this.bar, this.note),
    );
    form.oninput = () => this.changed();
    form.onkeydown = (event) => event.stopPropagation(); // the theme turns the page on an arrow key
    form.onsubmit = (event) => {
      event.preventDefault();
      this.run();
    };
    root.replaceChildren(form, element("div", "cell", this.area), this.listing);
    this.changed();
    this.idle("The first calculation downloads Python.");
  }

  changed() {
    for (const given of this.given) {
      given.label(UNITS[this.system.value]);
      given.mark("");
    }
    this.isStale = true;
    if (this.running === undefined && !this.listing.hidden) this.finish();
  }

  run() {
    const given = this.given.map((each) => each.read());
    const refused = this.given[given.indexOf(null)];
    if (refused) return this.refuse(refused.number, "Correct the marked value.");
    if (given[0][0] === given[1][0]) return this.refuse(this.given[1].property, "Choose two different properties.");
    const [fluid, system, reference, kind] = [this.fluid, this.system, this.reference, this.kind].map((it) => it.value);
    const code = writePython({ fluid, given, system, reference, kind });
    this.isStale = false;
    if (this.running === code) return;
    if (this.running !== undefined) python.cancel(this);
    clear(this.area);
    this.running = this.code.textContent = code;
    this.hasError = this.listing.hidden = this.stopButton.disabled = false;
    this.root.dataset.state = "busy";
    python.submit(this, code);
  }

  refuse(control, note) {
    this.stop(note);
    control.focus();
  }

  stop(note) {
    if (this.running !== undefined) python.cancel(this);
    clear(this.area);
    this.listing.hidden = true;
    this.idle(note);
  }

  // The rest is called by python.js.

  output(output) {
    if (output.kind === "error") {
      this.hasError = true;
      // The reader did not write the line of code, and this page's button has another name.
      const content = output.content.replace(/\nLine \d+: .*$/, "").replace(/(press) Run/i, "$1 Calculate");
      return show(this.area, { kind: "error", content });
    }
    show(this.area, output);
    this.area.querySelector("img")?.setAttribute("alt", "The saturation dome of the fluid, with the state as point 1");
  }

  fail(message) {
    this.output({ kind: "error", content: message });
    this.finish();
  }

  finish() {
    if (this.isStale) this.idle("The result below is for your earlier input. Press Calculate.");
    else this.idle(this.hasError ? "The calculation stopped with an error." : "Done.");
  }
}

new Calculator(document.querySelector(".calculator"));
