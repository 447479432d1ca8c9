// @ts-check
// Keeps work from being lost: on a shelf, and for a whole page in its URL and in storage too.

import { LOOKS, SOURCES, readOptions } from "./options.js";
import { Parent } from "./parent.js";
import { recall, store } from "./storage.js";

/** @typedef {import("./options.js").Options} Options */
/** @typedef {{id: number, title: string, link: string}} Entry */
/** @typedef {{element: HTMLElement, reopen: (options: Options) => void, signal: AbortSignal}} Page */

const SHELF_SIZE = 30;

/** @returns {Options} */
function optionsInAddress() {
  const query = new URLSearchParams(location.search);
  const options = readOptions((name) => query.get(name));
  return /^#v\d/.test(location.hash) ? { ...options, state: location.hash.slice(1) } : options;
}

/** @returns {string} a key for this tab's page, or for this one frame of it */
function sessionKey() {
  const place = Array.from({ length: parent.length }, (_, at) => parent[at]).indexOf(window);
  return window === parent ? `tab:${location.pathname}` : `frame:${place}:${location.href}`;
}

export class Keeper {
  /** @type {import("#glue").Widget | undefined} */
  #widget;
  /** @type {Entry[]} */
  #shelf = [];
  /** The shelf entry of the work that is open. */
  #id = 0;
  #isPage = false;
  /** @type {Parent | undefined} */
  #parent;
  /** @type {{title: string, score: number, hasActed: boolean} | undefined} */
  #unsaved;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {import("#glue").Widget} widget
   * @param {Options} attributes
   * @param {Page} [page] given if the element is the whole page
   * @returns {Options} what to open
   */
  attach(widget, attributes, page) {
    this.#widget = widget;
    this.#isPage = Boolean(page);
    if (!page) return attributes;
    const { element, reopen, signal } = page;
    const asked = optionsInAddress();
    const hasSource = SOURCES.some((name) => name in asked);
    addEventListener("pagehide", () => this.flush(), { signal });
    addEventListener("hashchange", () => optionsInAddress().state && reopen({ state: location.hash.slice(1) }), { signal });
    // The page is ours alone, so keys count even when nothing has the focus.
    addEventListener("keydown", (event) => {
      const app = event.composedPath()[0] === document.body && element.shadowRoot?.querySelector(".app");
      const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
      const copy = new KeyboardEvent("keydown", { key, ctrlKey, metaKey, altKey, shiftKey, bubbles: true, cancelable: true });
      if (app && !app.dispatchEvent(copy)) event.preventDefault();
    }, { signal });

    const isFramed = window !== parent;
    if (isFramed) this.#parent = new Parent(element, (state) => reopen({ state }), signal);
    const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
    const isReturning = isFramed || navigation?.type === "reload";
    const isBare = !isFramed && !attributes.state && Object.keys(asked).length === 0;
    const resumed = isReturning ? recall("sessionStorage", sessionKey()) : isBare && recall("localStorage", "last");
    const options = { ...attributes, ...(hasSource && { state: undefined }), ...asked };
    return resumed && typeof resumed === "string" ? { ...options, state: resumed, step: undefined } : options;
  }

  /**
   * @param {boolean} isNew whether other work has just been opened
   * @param {{title: string, score: number}} shown
   */
  changed(isNew, shown) {
    if (isNew) this.#id = 0;
    else this.#parent?.stopListening();
    this.#unsaved = { ...shown, hasActed: !isNew || Boolean(this.#unsaved?.hasActed) };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), 150);
  }

  flush() {
    clearTimeout(this.#timer);
    const [widget, unsaved] = [this.#widget, this.#unsaved];
    this.#unsaved = undefined;
    if (!widget || !unsaved) return;
    const [link, lesson] = [widget.link(), widget.short_link()];
    this.#shelve(widget, lesson ? undefined : link, unsaved.title);
    if (!this.#isPage) return;
    store("sessionStorage", sessionKey(), link);
    if (this.#parent) {
      if (unsaved.hasActed) this.#parent.report(unsaved.score, link);
      return;
    }
    store("localStorage", "last", lesson ? "" : link);
    const old = new URLSearchParams(location.search);
    const query = new URLSearchParams(lesson);
    for (const name of LOOKS.filter((name) => old.has(name))) query.set(name, old.get(name) ?? "");
    try {
      history.replaceState(null, "", `${location.pathname}${query.size ? `?${query}` : ""}${lesson ? "" : `#${link}`}`);
    } catch {
      // A sandbox forbids it. Share still gives the link.
    }
  }

  /**
   * @param {import("#glue").Widget} widget
   * @param {string | undefined} link none for a plain lesson, which cannot be lost
   * @param {string} title
   */
  #shelve(widget, link, title) {
    const stored = this.#isPage ? recall("localStorage", "shelf") : null;
    /** @type {Entry[]} other tabs may have added to it */
    const others = (Array.isArray(stored) ? stored : []).filter((entry) => typeof entry?.link === "string");
    const onlyHere = this.#shelf.filter((entry) => !others.some((other) => other.id === entry.id));
    let shelf = [...onlyHere, ...others];
    if (link) {
      this.#id ||= shelf.find((entry) => entry.link === link)?.id ?? Date.now() + Math.random();
      const time = new Date().toLocaleString([], { dateStyle: "medium", timeStyle: "short" });
      const entry = { id: this.#id, title: `${title.slice(0, 40) || "Untitled"}, ${time}`, link };
      shelf = [entry, ...shelf.filter((other) => other.id !== entry.id)];
    }
    this.#shelf = shelf.slice(0, SHELF_SIZE);
    if (link && this.#isPage) store("localStorage", "shelf", this.#shelf);
    const earlier = this.#shelf.filter((entry) => entry.id !== this.#id);
    widget.set("shelf", earlier.map((entry) => `${entry.link} ${String(entry.title).replace(/\s/g, " ")}`).join("\n"));
  }
}
