// @ts-check
// Notes what is done to a lifeless copy of the app, and does it again to the real one.

/** @typedef {{event: Event, target: Element, value?: string}} Entry */

const FIELDS = "input[type=text], input[type=range], select";

/** For each type of event, the elements where it means something. */
const MEANINGFUL = {
  click: "button, [role=button], input[type=checkbox]",
  input: "input[type=text], input[type=range]",
  change: "select",
  keydown: ".app, .app *",
  pointerdown: "canvas",
  pointermove: "canvas",
  pointerup: "canvas",
  pointercancel: "canvas",
};

/**
 * @param {Element} element
 * @param {Element} root which holds it
 * @param {Element} other a tree of the same shape
 * @returns {Element | undefined}
 */
function twin(element, root, other) {
  const parent = element.parentElement;
  if (element === root || !parent) return other;
  const found = twin(parent, root, other)?.children[[...parent.children].indexOf(element)];
  return found?.tagName === element.tagName ? found : undefined;
}

export class Recorder {
  #copy;
  /** @type {Entry[]} */
  #entries = [];

  /**
   * @param {HTMLElement} copy
   * @param {() => void} acknowledge called when the user is kept waiting for something
   */
  constructor(copy, acknowledge) {
    this.#copy = copy;
    for (const [type, selector] of Object.entries(MEANINGFUL)) {
      copy.addEventListener(type, (event) => {
        const target = event.target instanceof Element && event.target.closest(selector);
        if (!target || (event instanceof PointerEvent && type === "pointermove" && !event.buttons)) return;
        this.#entries.push({ event, target, value: target.matches(FIELDS) ? /** @type {HTMLInputElement} */ (target).value : undefined });
        if (["click", "change", "pointerup"].includes(type) || (event instanceof KeyboardEvent && event.key === "Enter")) acknowledge();
      });
    }
  }

  /** @returns {boolean} whether to take the copy away now would cut a press or a choice short */
  isInUse() {
    return Boolean(this.#copy.querySelector(":is(:active, select:open)"));
  }

  /**
   * Finds the twins while the two trees are still alike.
   * @param {HTMLElement} real
   * @returns {(settle: () => Promise<unknown>) => Promise<void>} to call once it is in the copy's
   *   place
   */
  prepare(real) {
    const entries = this.#entries.map((entry) => ({ ...entry, target: twin(entry.target, this.#copy, real) }));
    const focus = this.#copy.querySelector(":focus");
    const focused = focus && twin(focus, this.#copy, real);
    return async (settle) => {
      if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
      for (const { event, target, value } of entries) {
        if (!target?.isConnected) continue;
        if (value !== undefined) Object.assign(target, { value });
        const Kind = /** @type {typeof Event} */ (event.constructor);
        target.dispatchEvent(new Kind(event.type, event));
        await settle();
      }
    };
  }
}
