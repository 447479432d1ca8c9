// @ts-check
// The presenting mode fills the screen, or where it may not the window, with a small layout
// enlarged.

/** The least room that the layout needs, in CSS pixels. */
const [WIDTH, HEIGHT] = [1024, 576];

export class Presenter {
  #element;
  #box;
  /** @type {AbortController | undefined} while it is presenting */
  #showing;

  /**
   * @param {HTMLElement} element
   * @param {HTMLElement} box
   */
  constructor(element, box) {
    this.#element = element;
    this.#box = box;
  }

  /** @param {() => void} left called if the browser itself leaves the full screen */
  start(left) {
    if (this.#showing) return;
    const [element, box, { signal }] = [this.#element, this.#box, (this.#showing = new AbortController())];
    const fit = () => box.style.setProperty("--scale", String(Math.max(1, Math.min(innerWidth / WIDTH, innerHeight / HEIGHT))));
    // The box leaves the flow. Without its height, a frame that follows ours would close up.
    const { minHeight } = element.style;
    element.style.minHeight = `${element.offsetHeight}px`;
    signal.addEventListener("abort", () => (element.style.minHeight = minHeight));
    box.classList.add("presenting");
    fit();
    addEventListener("resize", fit, { signal });
    element.addEventListener("fullscreenchange", () => element.matches(":fullscreen") || left(), { signal });
    element.requestFullscreen?.().catch(() => {});
    this.#takeKeys();
  }

  stop() {
    if (!this.#showing) return;
    this.#showing.abort();
    this.#showing = undefined;
    this.#box.classList.remove("presenting");
    if (this.#element.matches(":fullscreen")) document.exitFullscreen().catch(() => {});
    this.#takeKeys();
  }

  /** The button that had the focus is about to go. */
  #takeKeys() {
    /** @type {HTMLElement | null} */ (this.#box.querySelector(".app"))?.focus({ preventScroll: true });
  }
}
