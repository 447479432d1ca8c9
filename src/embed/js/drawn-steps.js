// @ts-check
// The steps that the build has drawn: which there are, and their HTML.

/** @typedef {{name: string, number: string, last: number}} Lesson `last` is its last scripted step. */
/** @typedef {{lesson: Lesson, step: number}} Place */

export class DrawnSteps {
  /** @type {Lesson[]} */
  #lessons;
  /** @type {Map<string, Promise<HTMLElement | undefined>>} by file */
  #screens = new Map();
  #signal;

  /**
   * @param {HTMLElement} element on the site's own page, it holds a template that lists the lessons
   *   and has the first step of the first
   * @param {AbortSignal} signal ends all fetching
   */
  constructor(element, signal) {
    const template = /** @type {HTMLTemplateElement | null} */ (element.querySelector("template[data-lessons]"));
    this.#lessons = JSON.parse(template?.dataset.lessons || "[]");
    this.#signal = signal;

    const opening = this.find("", 0);
    if (template && opening) this.#screens.set(fileOf(opening), Promise.resolve(appIn(document.importNode(template.content, true))));
  }

  /**
   * @param {string} wanted a lesson's name or number, or "" for the first lesson
   * @param {number} step
   * @returns {Place | undefined} that step, if it has been drawn
   */
  find(wanted, step) {
    const lesson = this.#lessons.find(({ name, number }) => ["", name, number].includes(wanted));
    return lesson && step >= 0 && step <= lesson.last ? { lesson, step } : undefined;
  }

  /**
   * Gives a step's screen. It is the same element each time, so it keeps what was typed in it.
   * @param {Place} place
   * @returns {Promise<HTMLElement | undefined>} nothing if it cannot be fetched
   */
  screen(place) {
    const file = fileOf(place);
    const screen = this.#screens.get(file) ?? this.#fetch(file).catch(() => void this.#screens.delete(file));
    this.#screens.set(file, screen);
    return screen;
  }

  /**
   * Fetches the steps that Next and Back lead to.
   * @param {Place} place
   */
  prefetchAround({ lesson, step }) {
    const following = this.#lessons[this.#lessons.indexOf(lesson) + 1];
    if (step < lesson.last) this.screen({ lesson, step: step + 1 });
    else if (following) this.screen({ lesson: following, step: 0 });
    if (step > 0) this.screen({ lesson, step: step - 1 });
  }

  /** @param {string} file */
  async #fetch(file) {
    // The wasm drew the steps, so its hash serves for them too.
    const hash = new URL(SHIPPED.wasm ?? location.href).search;
    const response = await fetch(file + hash, { priority: "high", signal: this.#signal });
    if (!response.ok) throw new Error(response.statusText);
    return appIn(document.createRange().createContextualFragment(await response.text()));
  }
}

/** @param {Place} place */
const fileOf = ({ lesson, step }) => `first/${lesson.name}-${step}.html`;

/** @param {DocumentFragment} content */
const appIn = (content) => /** @type {HTMLElement | null} */ (content.querySelector(".app")) ?? undefined;
