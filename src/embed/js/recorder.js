// @ts-check
// Notes what is done to a lifeless copy of the app, and does it again to the real one.

/**
 * @typedef {{kind: string, position: number}} Identity What finds an element's twin in another
 *   tree: its kind, and how many of that kind come before it.
 */
/** @typedef {{event: Event, target: Identity, value?: string}} Entry */

const FIELDS = "input[type=text], input[type=range], select";

/** For each type of event, the elements where it means something. */
const MEANINGFUL = {
  click: "button, [role=button], input[type=checkbox], summary",
  input: "input[type=text], input[type=range]",
  change: "select",
  keydown: ".app, .app *",
  pointerdown: "canvas",
  pointermove: "canvas",
  pointerup: "canvas",
  pointercancel: "canvas",
};

/**
 * Describes an element by what a student knows it by. Its place in the tree would not do, because
 * stored progress and earlier clicks add to the real app.
 * @param {Element} element
 */
function kindOf(element) {
  const go = element.getAttribute("data-go");
  if (go) return go === "back" ? "back" : "forward";
  const name = element.matches("button, [role=button], summary") ? element.textContent : element.className;
  return [element.tagName, element.getAttribute("type"), element.getAttribute("aria-label") ?? name].join(" ");
}

/**
 * @param {string} kind
 * @param {Element} root
 */
const allOfKind = (kind, root) => [...root.querySelectorAll(":not(svg *, math *)")].filter((element) => kindOf(element) === kind);

/**
 * @param {Element} element
 * @param {Element} root which holds it
 * @returns {Identity}
 */
function identify(element, root) {
  const kind = kindOf(element);
  return { kind, position: allOfKind(kind, root).indexOf(element) };
}

/**
 * @param {Identity} identity
 * @param {Element} root
 * @returns {Element | undefined}
 */
const twin = ({ kind, position }, root) => allOfKind(kind, root)[position];

/**
 * @param {Event} event
 * @param {Element} target
 * @returns {boolean} whether it is a hover, or a key that only moves the focus or leads to a click
 */
function isIdle(event, target) {
  if (event instanceof PointerEvent) return event.type === "pointermove" && !event.buttons;
  const keys = target.matches("button") ? ["Tab", "Shift", "Enter", " "] : ["Tab", "Shift"];
  return event instanceof KeyboardEvent && keys.includes(event.key);
}

/**
 * Calls `note` for each event that would mean something to the app, unless it has been handled.
 * @param {HTMLElement} copy
 * @param {(entry: Entry) => void} note
 */
export function record(copy, note) {
  for (const [type, selector] of Object.entries(MEANINGFUL)) {
    copy.addEventListener(type, (event) => {
      const target = event.target instanceof Element && event.target.closest(selector);
      if (!target || event.defaultPrevented || isIdle(event, target)) return;
      const value = target.matches(FIELDS) ? /** @type {HTMLInputElement} */ (target).value : undefined;
      note({ event, target: identify(target, copy), value });
    });
  }
}

/**
 * @param {Entry} entry
 * @returns {boolean} whether the student now expects something to happen
 */
export const expectsAnswer = ({ event }) => ["click", "change", "pointerup"].includes(event.type) || (event instanceof KeyboardEvent && event.key === "Enter");

/**
 * @param {HTMLElement} copy
 * @returns {boolean} whether to take the copy away now would cut a press or a choice short
 */
export const isInUse = (copy) => Boolean(copy.querySelector(":is(:active, select:open)"));

/**
 * Does to the app what was done to a copy of the step that it is showing.
 * @param {Entry[]} entries
 * @param {HTMLElement} real
 * @param {() => Promise<unknown>} settle waits until the app has drawn all that it was asked
 */
export async function replay(entries, real, settle) {
  // The twins are found first, since the events themselves may rename them.
  const targets = entries.map(({ target }) => twin(target, real));
  for (const [position, { event, target: identity, value }] of entries.entries()) {
    const target = targets[position]?.isConnected ? targets[position] : twin(identity, real);
    if (!target) continue;
    if (value !== undefined) Object.assign(target, { value });
    const Kind = /** @type {typeof Event} */ (event.constructor);
    target.dispatchEvent(new Kind(event.type, event));
    await settle();
  }
}

/**
 * Notes where the focus and the caret are.
 * @param {HTMLElement} root
 * @returns {(other: HTMLElement) => void} puts them in the same place in another tree, or failing
 *   that gives the focus to its app
 */
export function noteFocus(root) {
  const focused = root.querySelector(":focus");
  if (!focused) return () => {};
  const identity = identify(focused, root);
  const { selectionStart = null, selectionEnd = null } = /** @type {Partial<HTMLInputElement>} */ (focused);

  return (other) => {
    const target = twin(identity, other) ?? other.querySelector(".app");
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
    if (target instanceof HTMLInputElement && selectionStart !== null) target.setSelectionRange(selectionStart, selectionEnd);
  };
}
