// @ts-check
// Keeps work from being lost: on a shelf, and for a whole page in its URL, its history and storage
// too. An element stores a student's answers only if it has the attribute `remember`.

import { OPTIONS, POSITION, SOURCES, readOptions } from "./options.js";
import { Parent } from "./parent.js";
import { onStored, recall, store, storeMerged } from "./storage.js";

/** @typedef {import("./options.js").Options} Options */
/** @typedef {import("./connection.js").Connection} Connection */
/** @typedef {{id: number, title: string, link: string}} Entry */
/** @typedef {{element: HTMLElement, reopen: (options: Options) => void}} Page */

const SHELF_SIZE = 30;

/**
 * The address as its author meant it. People add `?seed=17` to the end of a link even if that has a
 * query or a fragment already.
 * @returns {{pairs: string[], link: string}} each `name=value` as it is written, and any saved work
 */
function addressParts() {
  const [link, ...added] = /^#v\d/.test(location.hash) ? location.hash.slice(1).split(/[?&]/) : [""];
  const separator = new RegExp(`&|\\?(?=(?:${OPTIONS.join("|")})=)`);
  return { pairs: [...location.search.slice(1).split(separator), ...added].filter(Boolean), link };
}

/** @returns {Options} */
function optionsInAddress() {
  const { pairs, link } = addressParts();
  const query = new URLSearchParams(pairs.join("&"));
  const options = readOptions((name) => query.getAll(name).at(-1) ?? null);
  return link ? { ...options, state: link } : options;
}

/** @returns {string} a key for this tab's page, or for this one frame of it */
function sessionKey() {
  const place = Array.from({ length: parent.length }, (_, at) => parent[at]).indexOf(window);
  return window === parent ? `tab:${location.pathname}` : `frame:${place}:${location.href}`;
}

/**
 * What a whole page has been asked to show. Its address goes before its attributes.
 * @param {Options} attributes
 * @returns {Options}
 */
export function askedOptions(attributes) {
  const asked = optionsInAddress();
  return { ...attributes, ...(SOURCES.some((name) => name in asked) && { state: undefined }), ...asked };
}

/**
 * What a whole page opens with: the work that was left in it, or else what its address asks for.
 * @param {Options} attributes
 * @returns {Options}
 */
export function pageOptions(attributes) {
  const [asked, isFramed] = [optionsInAddress(), window !== parent];
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const isReturning = isFramed || navigation?.type === "reload";
  const isBare = !isFramed && !attributes.state && Object.keys(asked).length === 0;
  const resumed = isReturning ? recall("sessionStorage", sessionKey()) : isBare && recall("localStorage", "last");
  const options = askedOptions(attributes);
  return resumed && typeof resumed === "string" ? { ...options, state: resumed, step: undefined } : options;
}

/**
 * @param {string | undefined} lesson the query, if that is enough
 * @param {string} link
 * @param {boolean} isAnother whether Back should return to what was there
 */
export function showInAddress(lesson, link, isAnother) {
  // The rest stay as they are written, since a host may have signed them.
  const isReplaced = (/** @type {string} */ pair) => [...SOURCES, ...POSITION].includes(pair.split("=")[0]);
  const query = [lesson, ...addressParts().pairs.filter((pair) => !isReplaced(pair))].filter(Boolean).join("&");
  const address = `${location.pathname}${query && `?${query}`}${lesson ? "" : `#${link}`}`;
  try {
    history[isAnother ? "pushState" : "replaceState"](null, "", address);
  } catch {
    // A sandbox forbids it. Share still gives the link.
  }
}

export class Autosave {
  /** @type {Connection | undefined} */
  #app;
  /** @type {Entry[]} */
  #shelf = [];
  /** The shelf entry of the work that is open. */
  #id = 0;
  #isPage = false;
  /** Whether answers go into storage: those to homework, and those to a single scenario. */
  #storesHomework = false;
  #storesProgress = false;
  /** @type {Parent | undefined} */
  #parent;
  /**
   * @type {{
   *   title: string,
   *   score: number,
   *   hasActed: boolean,
   *   isAssigned: boolean,
   *   isAnother: boolean,
   *   progress?: string,
   *   homework?: string,
   * } | undefined}
   */
  #unsaved;
  /** Whether the next work to be opened is what the address already asks for. */
  #followsAddress = true;
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /**
   * @param {Connection} app
   * @param {boolean} remembers whether the element has the attribute `remember`
   * @param {Page} [page] given if the element is the whole page
   */
  attach(app, remembers, page) {
    const { signal } = app;
    this.#app = app;
    this.#isPage = Boolean(page);
    this.#storesHomework = remembers || this.#isPage;
    this.#storesProgress = remembers || (this.#isPage && window === parent);

    if (this.#storesProgress) app.send({ progress: JSON.stringify(recall("localStorage", "progress")) });
    if (this.#storesHomework) {
      const sendHomework = () => app.send({ homework: JSON.stringify(recall("localStorage", "homework")) });
      sendHomework();
      onStored("homework", sendHomework, signal);
      addEventListener("pagehide", () => this.flush(), { signal });
    }

    if (!page) return;
    const { element, reopen } = page;
    addEventListener("popstate", () => {
      const options = optionsInAddress();
      if (!SOURCES.some((name) => name in options)) return;
      this.flush({ keepsAddress: true });
      this.#followsAddress = true;
      reopen(options);
    }, { signal });
    /** @param {string} state */
    const restore = (state) => {
      app.send({ restored: state });
      reopen({ state });
    };
    if (window !== parent) this.#parent = new Parent(element, restore, signal);
  }

  /** @param {import("#messages").Shown} shown */
  changed({ isNew, isAssigned, title, progress, homework, score: { score } }) {
    if (isNew) this.#id = 0;
    else this.#parent?.stopListening();
    // All the parts of an assignment have one address.
    const isAnother = isNew ? !this.#followsAddress && !homework : Boolean(this.#unsaved?.isAnother);
    this.#followsAddress &&= !isNew;
    this.#unsaved = { title, score, progress, homework, isAssigned, isAnother, hasActed: !isNew || Boolean(this.#unsaved?.hasActed) };
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), 150);
  }

  flush({ keepsAddress = false } = {}) {
    clearTimeout(this.#timer);
    const [app, unsaved] = [this.#app, this.#unsaved];
    this.#unsaved = undefined;
    if (!app || !unsaved) return;
    const link = app.link();
    const { progress, homework } = unsaved;
    const isHomeworkStored = homework !== undefined && this.#storesHomework && storeMerged("homework", homework);
    const isProgressStored = !progress || (this.#storesProgress && storeMerged("progress", progress));
    // On a shared computer, the shelf and a bare address must not lead to one student's homework.
    this.#shelve(app, homework || app.lessonLink() ? undefined : link, unsaved.title);
    if (!this.#isPage) return;

    store("sessionStorage", sessionKey(), link);
    if (this.#parent) {
      if (unsaved.hasActed && unsaved.isAssigned) this.#parent.report(unsaved.score, link);
      return;
    }

    // Where answers cannot be stored, the address has to hold them.
    const lesson = isProgressStored ? app.lessonLink() : app.shortLink();
    const fragment = (isHomeworkStored && app.assignmentLink()) || link;
    store("localStorage", "last", lesson || homework ? "" : link);
    if (!keepsAddress) showInAddress(lesson, fragment, unsaved.isAnother);
  }

  /**
   * @param {Connection} app
   * @param {string | undefined} link none for a plain lesson, which cannot be lost
   * @param {string} title
   */
  #shelve(app, link, title) {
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
    app.send({ shelf: earlier.map(({ title, link }) => ({ title: String(title), link })) });
  }
}
