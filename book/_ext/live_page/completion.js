// Completion and help, from the index that names.py writes. They need no running Python.
// An entry of the index is { type, doc, signature, keywords, gives }.

const TOP = { gives: "", doc: "" }; // its members are the packages
const WORD = /^\w*$/;
let index = {};

export async function loadIndex() {
  if (index[TOP.gives]) return;
  const response = await fetch(new URL("names.json", import.meta.url), { cache: "no-cache" });
  index = await response.json();
}

const members = (entry) => index[entry?.gives] ?? {};
const member = (entry, name) => (Object.hasOwn(members(entry), name) ? members(entry)[name] : undefined);
const imported = (path) => path.split(".").reduce(member, TOP);

// What the names in a piece of code stand for.
export class Names {
  constructor(code, tree) {
    Object.assign(this, { code, tree });
  }

  text(node) {
    return this.code.slice(node.from, node.to);
  }

  // The entry of `name`, by its last import, assignment or definition before `position`.
  variable(name, position) {
    let find = () => undefined;
    const enter = ({ node }) => {
      if (node.to > position) return;
      const targets = node.getChildren("VariableName");
      if (node.name === "ImportStatement") {
        // from thermohelpers import liquid as l, realfluid
        const [, from, list = ""] = this.text(node).match(/^(?:from\s+(\S+)\s+)?import\b([^]*)/) ?? [];
        for (const [, path, alias] of list.matchAll(/([\w.]+)(?:\s+as\s+(\w+))?/g)) {
          const bound = alias ? path : path.split(".")[0];
          if ((alias ?? bound) === name) find = () => imported(from ? `${from}.${bound}` : bound);
        }
      } else if (targets[0] && this.text(targets[0]) === name) {
        if (node.name === "AssignStatement") find = () => this.entry(node.lastChild, node.from);
        if (node.name === "FunctionDefinition") find = () => this.definition(node);
      }
    };
    this.tree.iterate({ to: position, enter });
    return find();
  }

  definition(node) {
    const parameters = node.getChild("ParamList");
    const first = node.getChild("Body")?.getChild("ExpressionStatement")?.getChild("String");
    const doc = first ? this.text(first).replace(/^["']+|["']+$/g, "") : "";
    return parameters && { signature: this.text(parameters), doc };
  }

  entry(node, position = node?.from) {
    switch (node?.name) {
      case "VariableName":
        return this.variable(this.text(node), position);
      case "MemberExpression":
        return member(this.entry(node.firstChild, position), this.text(node.lastChild));
      case "CallExpression": {
        const { gives } = this.entry(node.firstChild, position) ?? {};
        return gives && { gives };
      }
    }
  }

  // The help for the name at `position`, or else for the call around it.
  help(position) {
    for (const side of [1, -1]) {
      for (let node = this.tree.resolveInner(position, side); node; node = node.parent) {
        const named = node.name === "CallExpression" ? node.firstChild : node;
        const entry = this.entry(named);
        if (entry?.doc || entry?.signature) return describe(this.text(named), entry);
      }
    }
  }

  complete({ pos, explicit }) {
    const node = this.tree.resolveInner(pos, -1);
    if (/String|Comment|Number/.test(node.name)) return null;
    const line = this.code.slice(0, pos).split("\n").pop();
    const from = pos - line.match(/\w*$/)[0].length;
    const offer = (options) => ({ from, options, validFor: WORD });
    // from thermohelpers.units import Q, or from thermohelpers.un
    const [, path] = line.match(/^\s*from\s+(\S+)\s+import\s/) ?? line.match(/^\s*(?:from|import)\s+(\S+)\.\w*$/) ?? [];
    if (path) return offer(options(imported(path)));
    if (/^\s*(from|import)\s+\w+$/.test(line)) return offer(options(TOP));
    if (this.code[from - 1] === ".") {
      return offer(options(this.entry(this.tree.resolveInner(from, -1).parent?.firstChild)));
    }
    const list = node.name === "ArgList" ? node : node.parent;
    if (list?.name !== "ArgList" || (from === pos && !explicit)) return null;
    if (!/[(,]\s*$/.test(this.code.slice(list.from, from))) return null;
    const keywords = this.entry(list.parent.firstChild)?.keywords ?? [];
    return offer(keywords.map((name) => ({ label: `${name}=`, type: "variable", boost: 1 })));
  }
}

const describe = (name, { signature = "", doc }) => `${name}${signature}\n\n${doc}`.trim();

function options(owner) {
  return Object.entries(members(owner)).map(([label, entry]) => {
    const info = describe(label, { ...entry, doc: entry.doc.split("\n\n")[0] });
    return { label, type: entry.type, info };
  });
}
