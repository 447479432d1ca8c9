// @ts-check
// The scenario language for CodeMirror. Its tokens and names come from the engine's own lexer.

import { autocompletion } from "@codemirror/autocomplete";
import { indentOnInput, indentService } from "@codemirror/language";
import { EditorState, StateField } from "@codemirror/state";
import { Decoration, EditorView } from "@codemirror/view";

/** @typedef {Pick<typeof import("#glue"), "colours" | "completions">} Lexer */
/** @typedef {import("@codemirror/view").DecorationSet} DecorationSet */

/**
 * @param {DecorationSet} tokens
 * @param {number} at
 * @returns {string | undefined} "text" or "comment", if the character before this place is in one
 */
function proseAt(tokens, at) {
  let found;
  tokens.between(at, at, (from, to, { spec }) => {
    if (from < at && (spec.class === "comment" || (spec.class === "text" && at < to))) found = spec.class;
  });
  return found;
}

/**
 * @param {string} text
 * @param {DecorationSet} tokens
 * @returns {number[]} where each bracket stands that is still open at its end
 */
function openBrackets(text, tokens) {
  const open = [];
  for (const { 0: bracket, index } of text.matchAll(/[[\](){}]/g)) {
    if (proseAt(tokens, index + 1)) continue;
    if ("[({".includes(bracket)) open.push(index);
    else open.pop();
  }
  return open;
}

/**
 * @param {Lexer} lexer
 * @returns {import("@codemirror/state").Extension}
 */
export function scenarioLanguage({ colours, completions }) {
  /** @param {EditorState} state */
  const coloured = ({ doc }) => Decoration.set(colours(doc.toString()).map(({ from, to, kind }) => Decoration.mark({ class: kind }).range(from, to)));
  const tokens = StateField.define({
    create: coloured,
    update: (old, change) => (change.docChanged ? coloured(change.state) : old),
    provide: (field) => EditorView.decorations.from(field),
  });

  // One step in from the line that opened the innermost bracket. A text keeps the line before's.
  const indentation = indentService.of((context, at) => {
    if (proseAt(context.state.field(tokens), at) === "text") return null;
    const opener = openBrackets(context.state.sliceDoc(0, at), context.state.field(tokens)).at(-1);
    if (opener === undefined) return 0;
    return context.lineIndent(opener) + (/^\s*[\])}]/.test(context.textAfterPos(at)) ? 0 : context.unit);
  });

  /** @type {import("@codemirror/autocomplete").CompletionSource} */
  const complete = (context) => {
    const [word, { state, pos, explicit }] = [context.matchBefore(/[\p{L}_][\p{L}\d_]*/u), context];
    if (!explicit && (!word || word.text.length < 2 || proseAt(state.field(tokens), pos))) return null;
    const from = word?.from ?? pos;
    // The word that is being typed is no name yet.
    const options = completions(`${state.sliceDoc(0, from)}?${state.sliceDoc(pos)}`);
    const starts = options.filter(({ label }) => label.startsWith(word?.text ?? ""));
    // Enter after a whole word must end the line.
    return !explicit && starts.some(({ label }) => label === word?.text) ? null : { from, options: starts };
  };

  const facts = { commentTokens: { line: "#" }, indentOnInput: /^\s*[\])}]$/ };
  return [tokens, indentation, indentOnInput(), EditorState.languageData.of(() => [facts]), autocompletion({ override: [complete], icons: false })];
}
