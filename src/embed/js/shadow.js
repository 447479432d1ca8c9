// @ts-check
// The element's shadow root: its style, and the events that must not reach the host page.

import { droppedFiles } from "./dropped.js";

/** @type {CSSStyleSheet | undefined} */
let sheet;
/** @type {WeakSet<HTMLElement>} */
const forwarding = new WeakSet();

/**
 * @param {HTMLElement} element
 * @param {(files: Promise<File[]>, target: string) => void} openFiles
 * @returns {HTMLElement} the box that the app is mounted in
 */
export function makeShadow(element, openFiles) {
  const shadow = element.attachShadow({ mode: "open" });
  if (!sheet) {
    sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
  }
  shadow.adoptedStyleSheets = [sheet];
  const box = shadow.appendChild(Object.assign(document.createElement("div"), { className: "box" }));

  // Slide decks and books turn the page on keys. They get none that was meant for us.
  for (const type of ["keydown", "keypress", "keyup"]) {
    shadow.addEventListener(type, (event) => {
      const { key, target, defaultPrevented } = /** @type {KeyboardEvent} */ (event);
      const isOurs = target instanceof Element && target.closest("input, select, textarea, .cm-editor, dialog, .scroll");
      if (isOurs || defaultPrevented || /^(Arrow|Enter$| $)/.test(key)) event.stopPropagation();
    });
  }

  /** @param {EventTarget | null} target */
  const meantFor = (target) => (target instanceof HTMLElement && target.dataset.into) || "";
  shadow.addEventListener("change", ({ target }) => {
    if (!(target instanceof HTMLInputElement) || !target.files?.length) return;
    openFiles(Promise.resolve([...target.files]), meantFor(target));
    target.value = "";
  });
  shadow.addEventListener("dragover", (event) => {
    if (/** @type {DragEvent} */ (event).dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  shadow.addEventListener("drop", (event) => {
    const { dataTransfer } = /** @type {DragEvent} */ (event);
    if (!dataTransfer?.files.length) return;
    event.preventDefault();
    openFiles(droppedFiles(dataTransfer), meantFor(event.target));
  });
  return box;
}

/**
 * @param {HTMLElement} box
 * @param {string} message
 */
export function showInstead(box, message) {
  box.replaceChildren(Object.assign(document.createElement("p"), { className: "instead", textContent: message, role: "alert" }));
}

/**
 * Scrolls the filmstrip, and nothing around it, to the step in view.
 * @param {HTMLElement} box
 */
export function revealCurrentFrame(box) {
  const frame = box.querySelector(".frame[aria-current=step]");
  const strip = frame?.parentElement;
  if (!(frame instanceof HTMLElement) || !strip) return;
  const [earliest, latest] = [frame.offsetLeft + 2 * frame.offsetWidth - strip.clientWidth, frame.offsetLeft - frame.offsetWidth];
  strip.scrollLeft = Math.min(Math.max(strip.scrollLeft, earliest), latest);
}

/**
 * On a page that is ours alone, keys count even when nothing has the focus.
 * @param {HTMLElement} element
 */
export function forwardKeys(element) {
  if (forwarding.has(element)) return;
  forwarding.add(element);
  addEventListener("keydown", (event) => {
    const app = element.isConnected && event.composedPath()[0] === document.body && element.shadowRoot?.querySelector(".app");
    const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
    const copy = new KeyboardEvent("keydown", { key, ctrlKey, metaKey, altKey, shiftKey, bubbles: true, cancelable: true });
    if (app && !app.dispatchEvent(copy)) event.preventDefault();
  });
}
