// CodeMirror, set up for short Python. Tab is left to the browser, so it moves on as anywhere else.

/**
 * @param {HTMLElement} parent
 * @param {{ text: string, label: string, help: string, run: () => void, edited: () => void }} options
 */
export function createEditor(parent, { text, label, help, run, edited }) {
  const { EditorView, EditorState, HighlightStyle, tags } = CodeMirror;
  const colours = HighlightStyle.define([
    { tag: [tags.keyword, tags.bool, tags.null], color: "var(--sq-violet)" },
    { tag: tags.string, color: "var(--sq-green)" },
    { tag: tags.number, color: "var(--sq-amber)" },
    { tag: tags.comment, color: "var(--sq-muted)" },
    { tag: tags.function(tags.definition(tags.variableName)), color: "var(--sq-blue)" },
  ]);
  const extensions = [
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
    EditorView.updateListener.of(({ docChanged }) => docChanged && edited()),
  ];
  const view = new EditorView({ parent, doc: text, extensions });
  // Sphinx takes "/" for its search, unless it is typed in a form's field.
  view.dom.addEventListener("keydown", (event) => event.stopPropagation());
  return {
    text: () => view.state.doc.toString(),
    /** Show other text, which Ctrl+Z must not mix with the old. @param {string} doc */
    set(doc) {
      if (doc !== this.text()) view.setState(EditorState.create({ doc, extensions }));
    },
  };
}
