// Gives an Edit button to each cell that live.py has marked.

import { Client } from "./client.js";
import * as links from "./links.js";
import { clear, element, show } from "./outputs.js";
import * as python from "./python.js";

const SITE = new URL("../../", import.meta.url).pathname; // two books may share a host
const KEYS = "Shift+Enter runs the cell. Tab indents. To leave the editor, press Esc and then Tab.";
const NO_HELP = "Put the cursor on the name of a function, or between its brackets, to see its help.";
const NO_EDITOR = "The editor did not load. Check your connection, and reload the page.";
const NOT_SAVED = "This browser did not save your edit. Copy the code, or use Share, to keep it.";
const FROM_LINK =
  "This code came from a link, and is not the book's. Read it first, and press Run only if you trust the sender. " +
  "Changes that you make to it are not saved.";
const NO_MATHS = "tex2jax_ignore mathjax_ignore";
let hasAskedToPersist = false;

// An edit is { code, version }. Storage may be blocked or full: the editor then works, and forgets.
function stored(slot) {
  try {
    const edit = JSON.parse(localStorage.getItem(slot));
    return typeof edit?.code === "string" ? edit : null;
  } catch {
    return null;
  }
}

function store(slot, edit) {
  try {
    if (edit) localStorage.setItem(slot, JSON.stringify(edit));
    else localStorage.removeItem(slot);
  } catch {
    return !edit;
  }
  if (edit && !hasAskedToPersist) {
    hasAskedToPersist = true;
    navigator.storage?.persist?.().catch(() => {});
  }
  return true;
}

function button(label, onclick) {
  return Object.assign(element("button", "", label), { type: "button", onclick });
}

class Cell extends Client {
  constructor(root) {
    super(root);
    const { key, version, shared, code, released } = JSON.parse(root.dataset.cell);
    // `code` is always the book's, which python.js may run unasked. What is shown is `text`.
    Object.assign(this, { key, code, released, book: { version, shared, code } });
    this.slot = `handbook:${SITE}${key}`;
    this.undoSlot = `handbook-undo:${SITE}${key}`;
    this.own = stored(this.slot); // the reader's edit
    this.earlier = stored(this.undoSlot); // the edit that Reset or a link's code replaced
    this.build();
    this.take(this.own ?? this.book);
    if (this.own) return this.open(this.describeEdit());
    const hint = element("span", "live-status", "Downloads Python, to run this cell here.");
    root.append(element("div", "live-bar", this.editButton, hint));
  }

  build() {
    this.editButton = button("Edit", () => this.edit());
    this.runButton = button("Run", () => this.run());
    this.stopButton = button("Stop", () => this.stop());
    this.resetButton = button("Reset", () => this.reset());
    this.undoButton = button("Undo reset", () => this.undo());
    this.helpButton = button("Help", () => this.toggleHelp());
    this.helpButton.setAttribute("aria-expanded", "false");
    // The code is shown as plain text until the editor is asked for.
    this.preview = Object.assign(element("pre", "live-preview"), { tabIndex: 0 });
    this.preview.onclick = () => getSelection().isCollapsed && this.edit();
    this.frame = element("div", `live-code ${NO_MATHS}`, this.preview);
    this.banner = Object.assign(element("div", "live-banner"), { hidden: true, tabIndex: -1 });
    this.keys = Object.assign(element("p", "live-keys", KEYS), { hidden: true });
    this.help = Object.assign(element("pre", `live-help ${NO_MATHS}`), { hidden: true, tabIndex: 0 });
    this.address = Object.assign(element("input"), { readOnly: true, onfocus: () => this.address.select() });
    this.sharing = Object.assign(element("label", "live-share", "Link to this code", this.address), { hidden: true });
    // The theme turns the page on an arrow key, and has keys for its search.
    this.root.addEventListener("keydown", (event) => this.frame.isConnected && event.stopPropagation());
  }

  // An edit of a released cell keeps its version, and the shared code that it was written for.
  take({ code, version }) {
    const isReleased = Object.hasOwn(this.released, version);
    this.text = code;
    this.version = isReleased ? version : this.book.version;
    this.shared = isReleased ? this.released[version] : this.book.shared;
  }

  describeEdit() {
    let since = this.own.version === this.book.version ? "" : " The book's text has changed since.";
    if (this.shared !== this.book.shared) since += " Your edit still runs with the chapter's earlier functions.";
    return `This is your edit.${since} Reset brings back the book's.`;
  }

  open(note) {
    if (!this.frame.isConnected) {
      const buttons = [this.editButton, this.runButton, this.stopButton, this.resetButton, this.undoButton];
      buttons.push(button("Share", () => this.share()), this.helpButton);
      const bar = element("div", "live-bar", ...buttons, this.bar, this.note);
      this.root.replaceChildren(this.banner, this.frame, this.keys, bar, this.sharing, this.help, this.area);
      this.root.classList.add("open");
    }
    this.root.classList.toggle("changed", this.text !== this.code);
    this.refresh();
    this.finish(note);
  }

  refresh() {
    this.preview.textContent = this.text;
    this.banner.hidden = !this.isLink;
    this.resetButton.hidden = Boolean(this.isLink);
    this.undoButton.hidden = this.isLink || !this.earlier;
    this.sharing.hidden = true;
  }

  async loadBox() {
    const module = await import("./code_box.js").catch(() => show(this.area, { kind: "warning", content: NO_EDITOR }));
    if (this.box || !module) return;
    this.box = new module.CodeBox(this.text, `Python code. ${KEYS}`, {
      change: (code) => this.changed(code),
      move: () => this.showHelp(),
      run: () => this.run(),
      help: () => this.toggleHelp(),
    });
    this.frame.replaceChildren(this.box.view.dom);
    this.editButton.remove();
    this.keys.hidden = false;
    this.box.mark(this.error?.line);
    this.box.indexed.then(() => this.showHelp());
  }

  async edit() {
    if (!this.frame.isConnected) this.open("");
    if (!python.isWaiting(this) && !this.isLink) this.start();
    await this.loadBox();
    this.box?.view.focus();
  }

  changed(code) {
    this.text = code;
    if (!this.isLink) {
      if (code === this.earlier?.code && code !== this.code) {
        // The reset was undone, by its button or by Ctrl+Z.
        this.take(this.earlier);
        this.setAside(null);
      }
      this.own = code === this.code ? null : { code, version: this.version };
      if (!store(this.slot, this.own)) this.status(NOT_SAVED);
    }
    this.refresh();
  }

  setAside(edit) {
    this.earlier = edit;
    store(this.undoSlot, edit);
  }

  // Ends the run of the code that is shown, and shows `edit` in its place.
  replace(edit) {
    if (this.running !== undefined) python.cancel(this);
    this.running = this.error = undefined;
    clear(this.area);
    this.take(edit);
    this.root.classList.toggle("changed", edit.code !== this.code);
  }

  save(edit, note) {
    this.replace(edit);
    if (python.isWaiting(this)) this.status(note);
    else this.finish(note);
    if (this.box) this.box.replace(edit.code);
    else this.changed(edit.code);
  }

  reset() {
    if (this.own) this.setAside(this.own);
    this.undoButton.textContent = "Undo reset";
    this.save(this.book, "The book's text is back.");
  }

  // What was typed since the reset is set aside in turn, so that nothing is lost.
  undo() {
    const { own, earlier } = this;
    this.setAside(own);
    this.undoButton.textContent = "Show my other edit";
    this.save(earlier, "Your earlier edit is back.");
    if (!own) this.resetButton.focus();
  }

  async share() {
    try {
      this.address.value = await links.write({ key: this.key, version: this.version, code: this.text });
    } catch (error) {
      return this.status(error.message);
    }
    this.sharing.hidden = false;
    try {
      await navigator.clipboard.writeText(this.address.value);
      this.status("The link is copied.");
    } catch {
      this.address.focus();
      this.status("Copy the link from the field below.");
    }
  }

  // A link's code is never saved, unless the reader asks for that.
  openLink(link) {
    const buttons = [
      button(this.own ? "Back to my edit" : "Back to the book's code", () => this.closeLink()),
      button(this.own ? "Replace my edit with this code" : "Keep as my edit", () => this.keepLink()),
    ];
    const text = FROM_LINK + (this.own ? " Your own edit is kept." : "");
    this.banner.replaceChildren(element("p", "", text), element("div", "live-bar", ...buttons));
    this.isLink = true;
    python.cancel(this);
    this.replace(link);
    this.box?.load(this.text);
    this.open("Nothing has been run.");
    reveal(this.banner);
  }

  closeLink() {
    this.isLink = false;
    links.forget();
    this.own = stored(this.slot) ?? this.own; // another tab may have changed it
    this.replace(this.own ?? this.book);
    this.box?.load(this.text);
    this.open(this.own ? this.describeEdit() : "The book's text is back.");
    this.runButton.focus();
  }

  keepLink() {
    const { text: code, version } = this;
    this.closeLink();
    if (this.own) this.setAside(this.own);
    this.undoButton.textContent = "Show my other edit";
    this.save({ code, version }, "This code is now your edit.");
  }

  async toggleHelp() {
    this.help.hidden = !this.help.hidden;
    this.helpButton.setAttribute("aria-expanded", !this.help.hidden);
    await this.loadBox();
    this.showHelp();
  }

  showHelp() {
    if (!this.help.hidden) this.help.textContent = this.box?.help() ?? NO_HELP;
  }

  start(code) {
    this.root.dataset.state = "busy";
    this.stopButton.disabled = false;
    this.error = undefined;
    python.submit(this, code);
  }

  run() {
    if (this.running === this.text) return;
    if (this.running !== undefined) python.cancel(this);
    this.running = this.text;
    this.root.classList.add("changed");
    clear(this.area);
    this.box?.mark();
    this.start(this.running);
    if (!this.box) this.loadBox(); // to mark the line of an error
  }

  stop() {
    python.cancel(this);
    this.finish("Stopped.");
  }

  // The rest is called by python.js.

  output(output) {
    show(this.area, output);
    if (output.kind !== "error") return;
    this.error = output;
    if (this.running === this.text) this.box?.mark(output.line);
  }

  fail(message) {
    this.area.querySelector(".live-error")?.remove();
    this.output({ kind: "error", content: message });
    this.finish("");
  }

  finish(note) {
    const where = this.error?.line ? ` in line ${this.error.line}` : "";
    this.idle(this.error ? `Stopped by an error${where}.` : note);
  }
}

// Formulas change the page's height as they are drawn, so scroll again after them.
function reveal(target) {
  const scroll = () => target.scrollIntoView({ behavior: "instant", block: "center" });
  target.focus({ preventScroll: true });
  scroll();
  window.MathJax?.startup?.promise?.then(scroll);
}

async function followLink() {
  document.querySelector(".live-link-error")?.remove();
  if (!links.hasLink()) return;
  const message = Object.assign(element("div", `live-link-error live-error ${NO_MATHS}`), { tabIndex: -1 });
  try {
    const link = await links.read();
    const cell = cells.find(({ key }) => key === link.key);
    if (cell) return cell.openLink(link);
    message.append("This link is for a cell that this page does not have. Its code is:", element("pre", "", link.code));
  } catch (error) {
    message.append(error.message);
  }
  message.setAttribute("role", "alert");
  document.querySelector("article").prepend(message);
  reveal(message);
}

const cells = [...document.querySelectorAll(".live")].map((root) => new Cell(root));
for (const cell of cells) python.startWhenNear(cell.root, cell);
addEventListener("hashchange", followLink);
followLink();
