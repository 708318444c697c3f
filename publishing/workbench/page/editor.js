// CodeMirror, set up for short Python. Tab is left to the browser, so it moves on as anywhere else.

/**
 * @param {HTMLElement} parent
 * @param {{ text: string, label: string, help: string, run: () => void, edited: () => void }} options
 */
export function createEditor(parent, { text, label, help, run, edited }) {
  const { EditorView, HighlightStyle, Transaction, tags } = CodeMirror;
  const colours = HighlightStyle.define([
    { tag: [tags.keyword, tags.bool, tags.null], color: "var(--sq-violet)" },
    { tag: tags.string, color: "var(--sq-green)" },
    { tag: tags.number, color: "var(--sq-amber)" },
    { tag: tags.comment, color: "var(--sq-muted)" },
    { tag: tags.function(tags.definition(tags.variableName)), color: "var(--sq-blue)" },
  ]);
  let setting = false;
  const view = new EditorView({
    parent,
    doc: text,
    extensions: [
      CodeMirror.keymap.of([
        ...["Shift-Enter", "Mod-Enter"].map((key) => ({ key, run: () => (run(), true) })),
        ...CodeMirror.closeBracketsKeymap,
        ...CodeMirror.defaultKeymap,
        ...CodeMirror.historyKeymap,
      ]),
      CodeMirror.pythonLanguage,
      CodeMirror.syntaxHighlighting(colours),
      CodeMirror.indentUnit.of("    "),
      CodeMirror.indentOnInput(),
      CodeMirror.bracketMatching(),
      CodeMirror.closeBrackets(),
      CodeMirror.history(),
      CodeMirror.lineNumbers(),
      CodeMirror.placeholder("# Your code, if you need any"),
      EditorView.lineWrapping,
      // A phone's keyboard curls quotation marks, which Python refuses.
      EditorView.inputHandler.of((view, from, to, typed) => {
        const straight = { "‘": "'", "’": "'", "“": '"', "”": '"' }[typed];
        const changes = { from, to, insert: straight };
        if (straight) view.dispatch({ changes, selection: { anchor: from + 1 } });
        return Boolean(straight);
      }),
      EditorView.contentAttributes.of({
        "aria-label": `Code: ${label}`,
        "aria-describedby": help,
        tabindex: "0",
      }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && !setting && edited()),
    ],
  });
  return {
    text: () => view.state.doc.toString(),
    /** Show other text. That is no edit of the reader's. @param {string} insert */
    set(insert) {
      if (insert === this.text()) return;
      setting = true;
      const changes = { from: 0, to: view.state.doc.length, insert };
      view.dispatch({ changes, annotations: Transaction.addToHistory.of(false) });
      setting = false;
    },
  };
}
