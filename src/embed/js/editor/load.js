// @ts-check
// Fetches the editor's file, once, when it is first needed.

import { colours, completions } from "#glue";

/** @typedef {import("./main.js").Mount} Mount */

/** @type {Promise<Mount | undefined> | undefined} */
let loading;

/**
 * A plain script, because unlike a module it needs no CORS and loads from disk.
 * @param {string} address
 * @returns {Promise<Mount>}
 */
function fetchEditor(address) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: address, onerror: reject });
    script.onload = () => ("editorFor" in script ? resolve(/** @type {Function} */ (script.editorFor)({ colours, completions })) : reject());
    document.head.append(script);
  });
}

/** @returns {Promise<Mount | undefined>} nothing if the file is missing, or the host forbids it */
export async function loadEditor() {
  return SHIPPED.editor ? (loading ??= fetchEditor(SHIPPED.editor).catch(() => undefined)) : undefined;
}
