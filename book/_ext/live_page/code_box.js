// The box in which code is typed. It is loaded on Edit, with CodeMirror.

import { loadIndex, Names } from "./completion.js";
import * as cm from "./vendor/codemirror.js";

const markLine = cm.StateEffect.define(); // its value is a position, or null for no mark
const errorLine = cm.StateField.define({
  create: () => cm.Decoration.none,
  update(marks, change) {
    const effect = change.effects.find((it) => it.is(markLine));
    if (!effect) return change.docChanged ? cm.Decoration.none : marks;
    const mark = cm.Decoration.line({ class: "live-error-line" });
    return cm.Decoration.set(effect.value === null ? [] : mark.range(effect.value));
  },
  provide: (field) => cm.EditorView.decorations.from(field),
});

// CodeMirror parses for only 20 ms at a time. On a slow device, completion would then miss names.
const parseAll = (view) => cm.forceParsing(view, view.state.doc.length, Infinity);
const names = (state) => new Names(state.doc.toString(), cm.syntaxTree(state));

// In an import, the half-typed name would be offered as one of the cell's own.
const outsideImports = (source) => (context) => (context.matchBefore(/\b(from|import) .*/) ? null : source(context));
const SOURCES = [
  (context) => names(context.state).complete(context),
  ...[cm.localCompletionSource, cm.globalCompletion].map(outsideImports),
];

// Nothing is selected when the list opens, so that Enter still starts a new line.
function acceptWithTab(view) {
  if (!cm.selectedCompletion(view.state)) cm.moveCompletionSelection(true)(view);
  return cm.acceptCompletion(view);
}

export class CodeBox {
  // `on` has the functions change(code), move(), run() and help().
  constructor(code, label, on) {
    const bind = (key, action) => ({ key, run: () => (action(), true) });
    const runKeys = ["Shift-Enter", "Ctrl-Enter", "Meta-Enter"].map((key) => bind(key, on.run));
    this.extensions = [
      cm.Prec.highest(cm.keymap.of([...runKeys, bind("F1", on.help), { key: "Tab", run: acceptWithTab }])),
      cm.keymap.of([...cm.defaultKeymap, ...cm.historyKeymap, cm.indentWithTab]),
      cm.EditorView.domEventObservers({
        // After Escape, Tab leaves the box. CodeMirror alone allows two seconds for that.
        keyup: ({ key }, view) => key === "Escape" && view.setTabFocusMode(3_600_000),
      }),
      cm.pythonLanguage,
      cm.autocompletion({ icons: false, interactionDelay: 0, override: SOURCES, selectOnOpen: false }),
      cm.bracketMatching(),
      cm.highlightSpecialChars(),
      cm.history(),
      cm.indentOnInput(),
      cm.indentUnit.of("    "),
      cm.lineNumbers(),
      cm.syntaxHighlighting(cm.classHighlighter),
      errorLine,
      cm.EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      cm.EditorView.updateListener.of(({ docChanged, selectionSet, state, view }) => {
        if (docChanged) parseAll(view);
        if (docChanged) on.change(state.doc.toString());
        if (docChanged || selectionSet) on.move();
      }),
    ];
    this.view = new cm.EditorView();
    this.load(code);
    // Without the index, the cell's own names are still completed.
    this.indexed = loadIndex().catch(() => {});
  }

  // Undo cannot go back beyond this.
  load(code) {
    this.view.setState(cm.EditorState.create({ doc: code, extensions: this.extensions }));
    parseAll(this.view);
  }

  replace(code) {
    const changes = { from: 0, to: this.view.state.doc.length, insert: code };
    this.view.dispatch({ changes, annotations: cm.isolateHistory.of("full") });
  }

  mark(line) {
    const { doc } = this.view.state;
    this.view.dispatch({ effects: markLine.of(line ? doc.line(Math.min(line, doc.lines)).from : null) });
  }

  help() {
    return names(this.view.state).help(this.view.state.selection.main.head);
  }
}
