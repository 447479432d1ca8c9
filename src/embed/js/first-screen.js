// @ts-check
// A lesson's first screen, drawn by the build, stands in for the app until the wasm has arrived.

import { Recorder } from "./recorder.js";

/** @typedef {import("./options.js").Options} Options */

/** The app waits this many milliseconds at most for a press to end, or a list to close. */
const PATIENCE = 5000;

/**
 * @param {Options} options
 * @returns {boolean} whether they ask for a lesson's start and nothing more
 */
const isPlain = ({ state, src, seed, step, panels, layout }) => !(state || src || seed || panels || layout) && (!step || step === "0");

export class FirstScreen {
  #box;
  /** @type {{standIn: HTMLElement, recorder: Recorder} | undefined} */
  #shown;
  #loading = new AbortController();

  /**
   * The site's own page has a template with the first lesson, which names the others.
   * @param {HTMLElement} element
   * @param {HTMLElement} box where the app will be
   * @param {Options} options
   */
  constructor(element, box, options) {
    this.#box = box;
    const template = /** @type {HTMLTemplateElement | null} */ (element.querySelector("template[data-lessons]"));
    const lessons = template?.dataset.lessons?.split(" ") ?? [];
    const lesson = options.lesson || lessons[0];
    if (!template || !isPlain(options) || !lessons.includes(lesson)) return;
    if (lesson === lessons[0]) this.#show(document.importNode(template.content, true), options);
    // Without it the wait is only duller.
    else this.#fetch(lesson).then((content) => this.#show(content, options), () => {});
  }

  /** The engine is here, so a screen that has not come yet is no longer wanted. */
  stopWaiting() {
    this.#loading.abort();
  }

  remove() {
    this.stopWaiting();
    this.#shown?.standIn.replaceWith(this.#box);
    this.#shown = undefined;
  }

  /**
   * Puts the app in its place, and does there whatever was done to the stand-in.
   * @param {() => Promise<unknown>} settle waits until the app has drawn all that it was asked
   */
  async giveWay(settle) {
    if (!this.#shown) return;
    const { standIn, recorder } = this.#shown;
    await settle();
    for (const until = Date.now() + PATIENCE; recorder.isInUse() && Date.now() < until; ) {
      await new Promise((later) => setTimeout(later, 20));
    }
    const replay = recorder.prepare(this.#box);
    if (!standIn.isConnected) return;
    this.remove();
    await replay(settle);
  }

  /**
   * @param {string} lesson
   * @returns {Promise<Node>}
   */
  async #fetch(lesson) {
    const response = await fetch(`first/${lesson}.html`, { signal: this.#loading.signal });
    if (!response.ok) throw new Error(response.statusText);
    return document.createRange().createContextualFragment(await response.text());
  }

  /**
   * @param {Node} content
   * @param {Options} options
   */
  #show(content, { theme }) {
    const standIn = /** @type {HTMLElement} */ (this.#box.cloneNode());
    standIn.append(content);
    const app = /** @type {HTMLElement | null} */ (standIn.querySelector(".app"));
    if (!app || this.#loading.signal.aborted) return;
    app.dataset.dark = String(theme === "dark" || (theme !== "light" && matchMedia("(prefers-color-scheme: dark)").matches));
    const promise = Object.assign(document.createElement("div"), { className: "message waiting" });
    promise.textContent = "Still loading. What you do now is kept, and will be done in a moment.";
    this.#shown = { standIn, recorder: new Recorder(standIn, () => app.querySelector(".messages")?.replaceChildren(promise)) };
    this.#box.replaceWith(standIn);
  }
}
