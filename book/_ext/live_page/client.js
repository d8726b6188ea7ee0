// What a cell and the calculator share as clients of python.js: the status line and the area for output.

import { element } from "./outputs.js";

const megabytes = (bytes) => (bytes / 1e6).toFixed(1);

// A subclass has a runButton and a stopButton, and adds output(), fail() and finish() for python.js.
export class Client {
  constructor(root) {
    this.root = root;
    this.bar = element("progress");
    this.bar.setAttribute("aria-label", "Download");
    this.note = element("span", "live-status");
    this.note.setAttribute("role", "status");
    this.area = element("div", "cell_output live-output");
    this.area.setAttribute("aria-live", "polite");
  }

  status(text) {
    this.bar.hidden = true;
    this.note.removeAttribute("aria-busy");
    this.note.textContent = text;
  }

  progress({ got, size }) {
    if (got >= size) return this.status("Starting Python…");
    Object.assign(this.bar, { hidden: false, max: size, value: got });
    this.note.setAttribute("aria-busy", "true"); // or a screen reader would read out each step
    this.note.textContent = `Downloading: ${megabytes(got)} of ${megabytes(size)} MB`;
  }

  idle(note) {
    if (document.activeElement === this.stopButton) this.runButton.focus();
    this.running = undefined;
    this.stopButton.disabled = true;
    this.root.dataset.state = "idle";
    this.status(note);
  }
}
