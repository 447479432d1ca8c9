// @ts-check
// The options, which are both attributes of the element and parameters of the page's URL.

/**
 * These choose the scenario. The first that is given wins; with none, an element's own text is it.
 */
export const SOURCES = ["state", "src", "lesson"];
/** These apply to what is open, and can change at any time. */
export const POSITION = ["seed", "step"];
export const LOOKS = ["panels", "layout", "mode", "theme"];
export const OPTIONS = [...SOURCES, ...POSITION, ...LOOKS];

/** @typedef {Record<string, string | undefined>} Options */

/**
 * @param {(name: string) => string | null} read
 * @returns {Options}
 */
export function readOptions(read) {
  return Object.fromEntries(OPTIONS.flatMap((name) => (read(name) === null ? [] : [[name, read(name) ?? ""]])));
}

/**
 * @param {string} name one of POSITION or LOOKS
 * @param {string | null | undefined} value
 * @returns {import("#messages").Message} what gives the app that value, or with none the default
 */
export function setting(name, value) {
  return /** @type {import("#messages").Message} */ ({ [name]: value ?? (name === "step" ? "0" : "") });
}
