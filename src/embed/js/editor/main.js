// @ts-check
// noisy-corridor-editor.js: CodeMirror, set up for scenarios. ui/editor/code_mirror.rs drives it.

import { acceptCompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { Annotation } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { scenarioLanguage } from "./language.js";

/**
 * @typedef {(
 *   parent: HTMLElement,
 *   area: HTMLTextAreaElement,
 *   changed: (text: string) => void,
 * ) => Editor} Mount
 */

/** Marks a change that the app has made, and need not be told of. */
const FROM_APP = Annotation.define();

class Editor {
  #view;

  /**
   * @param {HTMLElement} parent
   * @param {HTMLTextAreaElement} area the plain field that it replaces
   * @param {(text: string) => void} changed
   * @param {import("@codemirror/state").Extension} language
   */
  constructor(parent, area, changed, language) {
    this.#view = new EditorView({
      parent,
      doc: area.value,
      selection: area.matches(":focus") ? { anchor: area.selectionStart, head: area.selectionEnd } : undefined,
      extensions: [
        language,
        lineNumbers(),
        lintGutter(),
        highlightActiveLineGutter(),
        highlightSpecialChars(),
        bracketMatching(),
        history(),
        keymap.of([{ key: "Tab", run: acceptCompletion }, indentWithTab, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": area.getAttribute("aria-label") ?? "", tabindex: "0" }),
        // The element opens a file that is dropped, so its text must not be pasted in as well.
        EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((change) => change.annotation(FROM_APP))) changed(state.doc.toString());
        }),
      ],
    });
    if (area.matches(":focus")) this.#view.focus();
  }

  /**
   * @param {string} text
   * @param {import("#messages").Annotation[]} problems
   */
  update(text, problems) {
    const view = this.#view;
    if (text !== view.state.doc.toString()) {
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, annotations: FROM_APP.of(true) });
    }
    const marked = problems.map(({ from, to, kind, message }) => ({ ...this.#within(from, to), message, severity: /** @type {"error"} */ (kind) }));
    view.dispatch(setDiagnostics(view.state, marked));
  }

  /**
   * @param {number} start
   * @param {number} end
   */
  select(start, end) {
    const { from, to } = this.#within(start, end);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  destroy() {
    this.#view.destroy();
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  #within(from, to) {
    const { length } = this.#view.state.doc;
    return { from: Math.min(from, length), to: Math.min(to, length) };
  }
}

/**
 * @param {import("./language.js").Lexer} lexer
 * @returns {Mount}
 */
const editorFor = (lexer) => (parent, area, changed) => new Editor(parent, area, changed, scenarioLanguage(lexer));

// Handed over on the script's own tag, so that the host's page gains no global.
Object.assign(document.currentScript ?? {}, { editorFor });
