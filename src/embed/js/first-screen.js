// @ts-check
// The lessons' steps, drawn by the build, stand in for the app until the wasm has arrived.
//
// Next, Back and Next lesson work at once, by showing another drawn step. Each stay on a step is a
// *visit*. Whatever else the student does is noted with the visit, and the app repeats it there.

import { showInAddress } from "./autosave.js";
import { DrawnSteps } from "./drawn-steps.js";
import { isDark, progressNotice } from "./loading.js";
import { expectsAnswer, isInUse, noteFocus, record, replay } from "./recorder.js";

/** @typedef {import("./connection.js").Connection} Connection */
/** @typedef {import("./drawn-steps.js").Place} Place */
/** @typedef {import("./options.js").Options} Options */
/** @typedef {Place & {entries: import("./recorder.js").Entry[]}} Visit */

/** The app waits this many milliseconds at most for a press to end, or a list to close. */
const PATIENCE = 5000;

/** @type {Record<string, string | undefined>} The keys for Next and Back, as in state/shortcut.rs. */
const KEYS = { n: "next", y: "next", pagedown: "next", b: "back", pageup: "back" };
/** The elements that need those keys for themselves, as in ui/keys.rs. */
const TAKES_KEYS = "input:not([type=checkbox]), select, textarea, dialog, .scroll";

/**
 * @param {Options} options
 * @returns {boolean} whether they ask for a step of a lesson and nothing more
 */
const isPlain = ({ state, src, seed, step, panels, layout, mode }) => !(state || src || seed || panels || layout || mode === "lab") && /^\d*$/.test(step ?? "");

export class FirstScreen {
  #box;
  /** Takes the place of the box, and holds the drawn step. */
  #standIn;
  #announcer = Object.assign(document.createElement("p"), { className: "unseen", role: "status" });
  #theme;
  #fetching = new AbortController();
  #steps;
  /** @type {Visit[]} The last is where the student is, even if its screen has yet to come. */
  #visits = [];
  /** @type {Visit | undefined} the one on screen */
  #shown;
  /** @type {Visit | undefined} the one at which the app is opened */
  #opening;
  /** @type {HTMLElement | undefined} the download's progress, or its failure */
  #notice;
  /** Whether to show the notice, because the student is waiting or the download has failed. */
  #showsNotice = false;

  /**
   * @param {HTMLElement} element
   * @param {HTMLElement} box where the app will be
   * @param {Options} options
   */
  constructor(element, box, options) {
    this.#box = box;
    this.#standIn = /** @type {HTMLElement} */ (box.cloneNode());
    this.#standIn.append(this.#announcer);
    this.#theme = options.theme;
    this.#steps = new DrawnSteps(element, this.#fetching.signal);

    const place = isPlain(options) && this.#steps.find(options.lesson ?? "", Number(options.step ?? 0));
    if (!place) return;
    this.#standIn.addEventListener("click", (event) => this.#onClick(event));
    this.#standIn.addEventListener("keydown", (event) => this.#onKey(event));
    record(this.#standIn, (entry) => this.#note(entry));
    this.#visit(place);
  }

  /** @param {AbortSignal} signal aborted when this attempt to download has ended */
  showProgress(signal) {
    this.#notice = progressNotice("Still loading. What you do now is kept, and will be done in a moment.", signal);
    this.#placeNotice();
  }

  /** @param {HTMLElement} notice */
  showFailure(notice) {
    this.#notice = notice;
    this.#showsNotice = true;
    this.#placeNotice();
  }

  /** The engine is here, so a screen that has not come yet is no longer wanted. */
  stopWaiting() {
    this.#fetching.abort();
  }

  remove() {
    this.stopWaiting();
    if (this.#shown) this.#standIn.replaceWith(this.#box);
    this.#shown = undefined;
  }

  /**
   * Gives the options with which to open the app, which `giveWay` then takes on from there.
   * @param {Options} options what the page asks for now
   * @returns {Options}
   */
  opening(options) {
    if (!isPlain(options)) this.remove();
    if (!this.#shown) return options;
    this.#opening = this.#visitsToRepeat()[0];
    return this.#visits.length > 1 ? { ...options, lesson: this.#opening.lesson.name, step: String(this.#opening.step) } : options;
  }

  /**
   * Puts the app in its place, and does there whatever was done to the stand-in.
   * @param {Connection} app
   */
  async giveWay(app) {
    if (!this.#shown) return;
    const settle = () => app.probe().catch(() => {});
    await settle();
    for (const until = Date.now() + PATIENCE; isInUse(this.#standIn) && Date.now() < until; ) {
      await new Promise((later) => setTimeout(later, 20));
    }
    // The app has failed in the meantime.
    if (!this.#shown || !this.#opening) return;

    const restoreFocus = noteFocus(this.#standIn);
    this.remove();
    let previous = this.#opening;
    for (const visit of this.#visitsToRepeat()) {
      if (visit !== previous) travel(app, previous, visit);
      await settle();
      if (visit === this.#visits.at(-1)) restoreFocus(this.#box);
      await replay(visit.entries, this.#box, settle);
      previous = visit;
    }
    // Repeating what was typed has moved the caret to the end.
    if (this.#box.querySelector("input:focus")) restoreFocus(this.#box);
  }

  /**
   * Leaves out the steps that were only read. A frame's first step stays, since a frame reports a
   * score only once a step is taken.
   */
  #visitsToRepeat() {
    return this.#visits.filter((visit, position) => {
      const isLastInLesson = this.#visits[position + 1]?.lesson !== visit.lesson;
      return visit.entries.length > 0 || isLastInLesson || (position === 0 && window !== parent);
    });
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    const button = event.target instanceof Element && event.target.closest("[data-go]");
    if (!(button instanceof HTMLElement)) return;
    event.preventDefault();
    this.#go(button.dataset.go, button.dataset.lesson);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const way = KEYS[event.key.toLowerCase()];
    const isTaken = event.target instanceof Element && event.target.closest(TAKES_KEYS);
    if (!way || isTaken || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.#go(way);
  }

  /**
   * @param {string | undefined} way "next", "back" or "lesson"
   * @param {string} [name] the lesson to open
   */
  #go(way, name = "") {
    const { lesson, step } = this.#visits[this.#visits.length - 1];
    const place = way === "lesson" ? this.#steps.find(name, 0) : this.#steps.find(lesson.name, step + (way === "back" ? -1 : 1));
    if (!place) return;
    if (window === parent) showInAddress(`lesson=${place.lesson.name}&step=${place.step}`, "", false);
    this.#visit(place);
  }

  /** @param {Place} place */
  async #visit(place) {
    const visit = { ...place, entries: [] };
    this.#visits.push(visit);
    const screen = await this.#steps.screen(place);
    if (visit !== this.#visits.at(-1) || this.#fetching.signal.aborted) return;
    if (screen) this.#show(visit, screen);
    else if (this.#shown) this.#askForPatience();
  }

  /**
   * @param {Visit} visit
   * @param {HTMLElement} screen
   */
  #show(visit, screen) {
    const restoreFocus = noteFocus(this.#standIn);
    screen.dataset.dark = String(isDark(this.#theme));
    this.#standIn.querySelector(".app")?.remove();
    this.#standIn.prepend(screen);
    restoreFocus(this.#standIn);
    this.#placeNotice();

    // A live region is read out only if it was there before its text.
    if (this.#shown) this.#announcer.textContent = screen.querySelector("[data-part=announcement]")?.textContent ?? "";
    else this.#box.replaceWith(this.#standIn);
    this.#shown = visit;
    this.#steps.prefetchAround(visit);
  }

  /** @param {import("./recorder.js").Entry} entry */
  #note(entry) {
    this.#shown?.entries.push(entry);
    if (expectsAnswer(entry)) this.#askForPatience();
  }

  #askForPatience() {
    if (this.#showsNotice) return;
    this.#showsNotice = true;
    this.#placeNotice();
  }

  #placeNotice() {
    const messages = this.#standIn.querySelector(".messages [role=alert]");
    if (!messages || !this.#notice || !this.#showsNotice) return;
    const hadFocus = messages.matches(":focus-within");
    this.#notice.classList.add("message");
    messages.replaceChildren(this.#notice);
    if (hadFocus) /** @type {HTMLElement} */ (messages.closest(".app")).focus({ preventScroll: true });
  }
}

/**
 * Takes the app from one visit to a scripted step.
 * @param {Connection} app
 * @param {Visit} from
 * @param {Place} to
 */
function travel(app, from, { lesson, step }) {
  if (lesson !== from.lesson) return app.send({ open: { origin: { lesson: lesson.name }, step } });
  // What was repeated there may have been a step off the script. Such a branch is kept in the Lab.
  if (from.entries.length > 0 && !app.lessonLink()) app.send("reset");
  app.send({ step: String(step) });
}
