// @ts-check
// What a student sees of the wasm's download: how far it has come, or that it has failed.

import { engineEvents, loadEngine } from "./engine.js";

const REMEDY = "Check that noisy-corridor.wasm is beside the script, and the browser up to date. From disk, or in a sandbox, use offline.html.";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Node | string)} children
 */
function create(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/**
 * Makes a sentence, with a bar that follows the download until `signal` is aborted.
 * @param {string} sentence
 * @param {AbortSignal} signal
 * @returns {HTMLElement}
 */
export function progressNotice(sentence, signal) {
  const bar = create("progress", { value: 0, ariaLabel: "Downloaded so far" });
  engineEvents.addEventListener("progress", (event) => {
    const { loaded, total } = /** @type {ProgressEvent} */ (event);
    bar.value = loaded / total;
  }, { signal });
  return create("div", { className: "loading" }, create("p", { role: "status" }, sentence), bar);
}

/**
 * Makes a sentence and a Retry button for the student, with the cause beneath for the site's owner.
 * @param {Error} error
 * @returns {HTMLElement}
 */
export function failureNotice(error) {
  /** @param {Event} event */
  const retry = (event) => {
    // It is not a click for the app to repeat.
    event.preventDefault();
    // Each element that was waiting shows a further failure itself.
    loadEngine().catch(() => {});
  };
  return create(
    "div",
    { className: "loading" },
    create("p", {}, "Noisy Corridor did not finish loading. Check your connection, and then try again."),
    create("button", { type: "button", className: "retry", onclick: retry }, "Retry"),
    create("small", {}, `For the site's owner: the page could not load its engine (${error.message.replace(/\.$/, "")}). ${REMEDY}`),
  );
}

/**
 * Shows a notice in the place of the app.
 * @param {HTMLElement} box
 * @param {HTMLElement} notice
 * @param {string | undefined} theme
 */
export function showNotice(box, notice, theme) {
  const hadFocus = box.matches(":focus-within");
  const retry = notice.querySelector("button");
  const screen = create("div", { className: "loading-screen", tabIndex: -1, role: retry ? "alert" : null }, notice);
  screen.dataset.dark = String(isDark(theme));
  box.replaceChildren(screen);
  if (hadFocus) (retry ?? screen).focus({ preventScroll: true });
}

/** @param {string | undefined} theme the option of that name */
export const isDark = (theme) => theme === "dark" || (theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches);
