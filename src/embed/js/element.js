// @ts-check
// <noisy-corridor>: attributes, methods and events around one copy of the app.

import { SavedAssignments } from "./assignments.js";
import { Autosave, askedOptions, pageOptions } from "./autosave.js";
import { Connection } from "./connection.js";
import { engineEvents, loadEngine } from "./engine.js";
import { reportFaults } from "./faults.js";
import { fetchScenario } from "./files.js";
import { FirstScreen } from "./first-screen.js";
import { installServiceWorker } from "./install.js";
import { failureNotice, progressNotice, showNotice } from "./loading.js";
import { LOOKS, OPTIONS, POSITION, SOURCES, readOptions, setting } from "./options.js";
import { Presenter } from "./presenter.js";
import { CourseSystem } from "./scorm.js";
import { forwardKeys, makeShadow, revealCurrentFrame, showInstead } from "./shadow.js";

/** @typedef {import("./options.js").Options} Options */
/** @typedef {import("./package/element.d.ts").StepDetail} StepDetail */
/** @typedef {import("#messages").Message} Message */
/** @typedef {import("#messages").Origin} Origin */
/** @typedef {import("#messages").Shown} Shown */

// In a worker or in Node there is no HTMLElement, and the class is never used.
export class NoisyCorridor extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = OPTIONS;

  #box = makeShadow(this, (files, target) => this.#openFiles(files, target));
  #presenter = new Presenter(this, this.#box);
  /** @type {CourseSystem | undefined} in the page of a SCORM package */
  #course;
  /** @type {Promise<Connection> | undefined} resolves once the scenario has been handed over */
  #started;
  /** @type {Connection | undefined} */
  #app;
  /** @type {FirstScreen | undefined} until the app has started, which may take several attempts */
  #firstScreen;
  #autosave = new Autosave();
  #assignments = new SavedAssignments();
  /** @type {Shown | undefined} */
  #shown;
  /** @type {string | undefined} the work, while the element is out of the document */
  #parked;
  /** @type {Promise<void>} keeps attribute changes and method calls in order behind a fetch */
  #turn = Promise.resolve();
  #openings = 0;

  connectedCallback() {
    // In reveal.js, a drag across the bars would otherwise turn the slide.
    this.toggleAttribute("data-prevent-swipe", true);
    this.#started ??= this.#start();
    this.#started.catch(() => {});
  }

  disconnectedCallback() {
    // A move is a removal and an insertion in one task, and must cost nothing.
    setTimeout(async () => {
      await this.#settle().catch(() => {});
      const app = this.#app;
      if (this.isConnected || !app) return;
      this.#presenter.stop();
      this.#autosave.flush();
      this.#parked = app.link();
      this.#app = this.#started = undefined;
      app.close();
    });
  }

  /**
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (!LOOKS.includes(name) && !this.#app) this.#parked = undefined;
    if (!this.#app || (old === value && name !== "step")) return;
    this.#turn = this.#turn.then(() => {
      if (!SOURCES.includes(name)) return this.#app?.send(setting(name, value));
      return this.#open(value === null ? this.#attributes(OPTIONS) : { ...this.#attributes(POSITION), [name]: value });
    });
  }

  get ready() {
    return this.#settle().then(() => {});
  }

  get step() {
    return this.#stepDetail().step;
  }

  set step(step) {
    this.setAttribute("step", String(step));
  }

  get state() {
    return this.#app?.link() ?? this.#parked ?? "";
  }

  set state(state) {
    this.removeAttribute("step");
    this.setAttribute("state", state);
  }

  next() {
    return this.#change("next");
  }

  back() {
    return this.#change("back");
  }

  reset() {
    return this.#change("reset");
  }

  /** @param {number} step */
  goTo(step) {
    return this.#change({ step: String(step) });
  }

  /** @param {string} program */
  async act(program) {
    const detail = await this.#change({ take: `do ${program}` });
    if (this.#shown?.error) throw new Error(this.#shown.error);
    return detail;
  }

  /** @param {string} question */
  ask(question) {
    return this.#settle(undefined, String(question));
  }

  /** @param {Message} message */
  async #change(message) {
    await this.#settle(message);
    return this.#stepDetail();
  }

  /**
   * Sends a message, and waits until it and all before it are done.
   * @param {Message} [message]
   * @param {string} [question]
   */
  async #settle(message, question) {
    if (!this.#started) throw new Error("Add the element to the document first.");
    const app = await this.#started;
    await this.#turn;
    if (message) app.send(message);
    return app.probe(question);
  }

  /** @returns {StepDetail} */
  #stepDetail() {
    const { score, title = "", heading = "" } = this.#shown ?? {};
    return { step: score?.step ?? 0, last: score?.last ?? 0, title, heading };
  }

  /** @param {string[]} names */
  #attributes(names) {
    return readOptions((name) => (names.includes(name) ? this.getAttribute(name) : null));
  }

  /** @returns {Options} what to open with */
  #options() {
    const given = this.#attributes(OPTIONS);
    return this.hasAttribute("page") ? pageOptions(given) : given;
  }

  async #start() {
    const isPage = this.hasAttribute("page");
    if (this.hasAttribute("data-scorm")) this.#course ??= new CourseSystem();
    this.#box.dataset.fills = String((isPage && window === parent) || Boolean(this.#course));
    if (isPage || this.#course) forwardKeys(this);
    const first = (this.#firstScreen ??= new FirstScreen(this, this.#box, { state: this.#parked, ...this.#options() }));
    const module = await this.#loadEngine(first);
    this.#firstScreen = undefined;
    // An inline scenario is complete only once the parser has passed it.
    if (document.readyState === "loading") await new Promise((parsed) => addEventListener("DOMContentLoaded", parsed));
    first.stopWaiting();
    this.#box.replaceChildren();
    /** @param {boolean} on */
    const presenting = (on) => (on ? this.#presenter.start(() => this.#app?.send({ presenting: false })) : this.#presenter.stop());
    const remembers = this.hasAttribute("remember");
    /** @type {import("./connection.js").Listener} */
    const listener = {
      shown: this.#show.bind(this),
      leaving: () => this.#autosave.flush(),
      finishing: () => this.#course?.finish(),
      presenting,
      keepAssignment: (assignment) => this.#assignments.update(app, isPage || remembers, assignment),
    };
    const app = (this.#app = new Connection(this.#box, module, listener, isPage));
    reportFaults({ isPage, signal: app.signal }, (message) => {
      first.remove();
      this.#presenter.stop();
      showInstead(this.#box, message);
      app.fail(message);
      setTimeout(listener.leaving);
    });
    this.#assignments.update(app, isPage || remembers);
    this.#autosave.attach(app, remembers, isPage ? { element: this, reopen: (options) => this.#open(options) } : undefined);
    if (isPage && window !== parent) this.#assign(app).catch(() => {});
    const options = this.#options();
    for (const name of LOOKS) app.send(setting(name, options[name]));
    if (this.#course) this.#course.open(app, options.state ?? "");
    else await (this.#turn = this.#open(this.#parked ? { state: this.#parked } : first.opening(options)));
    await first.giveWay(app);
    installServiceWorker(this);
    return app;
  }

  /**
   * Loads the engine, and shows how far it has come or why it has failed.
   * @param {FirstScreen} first
   */
  async #loadEngine(first) {
    const { theme } = this.#options();
    const loading = new AbortController();
    showNotice(this.#box, progressNotice("Loading Noisy Corridor. On a slow connection, this takes a little while.", loading.signal), theme);
    first.showProgress(loading.signal);

    try {
      return await loadEngine();
    } catch (cause) {
      const error = /** @type {Error} */ (cause);
      showNotice(this.#box, failureNotice(error), theme);
      first.showFailure(failureNotice(error));
      this.#emit("error", { message: error.message });
      // The elements on a page share the download, so one Retry serves them all.
      engineEvents.addEventListener("start", () => this.#restart(), { once: true });
      throw error;
    } finally {
      loading.abort();
    }
  }

  #restart() {
    this.#started = undefined;
    if (this.isConnected) this.connectedCallback();
  }

  /**
   * @param {Promise<File[]>} files
   * @param {string} target
   */
  async #openFiles(files, target) {
    const app = await this.#started;
    await files.then(
      (all) => app?.openFiles(all, target),
      (/** @type {Error} */ error) => app?.send({ notice: `That folder could not be read: ${error.message}. Choose the files inside it.` }),
    );
  }

  /**
   * @param {Options} options
   * @returns {Origin} what they name, leaving aside any file to fetch
   */
  #originAtHand({ state, lesson }) {
    const inline = this.hasAttribute("page") ? "" : (this.querySelector("script") ?? this).textContent;
    return state ? { link: state } : lesson || !inline?.trim() ? { lesson: lesson ?? "" } : { source: inline };
  }

  /**
   * Tells the app which scenario its frame is scored on. One that cannot be fetched is never
   * scored.
   * @param {Connection} app
   */
  async #assign(app) {
    const options = askedOptions(this.#attributes(OPTIONS));
    const { src, state, seed } = options;
    const origin = src && !state ? { source: await fetchScenario(src) } : this.#originAtHand(options);
    app.send({ assign: { origin, seed } });
  }

  /** @param {Options} options */
  async #open(options) {
    const [{ src, state, step, seed }, opening] = [options, ++this.#openings];
    const at = /^\s*\d+\s*$/.test(step ?? "") ? Math.min(Number(step), 1e9) : undefined;
    let origin = this.#originAtHand(options);
    let notice = step && at === undefined ? `The step must be a whole number, not “${step}”.` : "";
    try {
      if (src && !state) origin = { source: await fetchScenario(src) };
    } catch (error) {
      notice = `${src} could not be opened: ${/** @type {Error} */ (error).message.replace(/\.$/, "")}. A lesson is shown instead.`;
    }
    // Other work has been opened while the file was on its way.
    if (opening !== this.#openings) return;
    this.#app?.send({ open: { origin, step: at, seed } });
    if (notice) {
      this.#app?.send({ notice });
      this.#emit("error", { message: notice });
    }
  }

  /**
   * @param {string} name
   * @param {object} detail
   */
  #emit(name, detail) {
    // Later, so that a listener never runs in the middle of the app's own update.
    queueMicrotask(() => this.dispatchEvent(new CustomEvent(`corridor-${name}`, { detail, bubbles: true, composed: true })));
  }

  /** @param {Shown} shown */
  #show(shown) {
    const [old, { isNew, score, heading, error }] = [this.#shown, shown];
    this.#shown = shown;
    const hasStepped = isNew || score.step !== old?.score.step || heading !== old.heading;
    if (hasStepped) {
      this.#emit("step", this.#stepDetail());
      requestAnimationFrame(() => revealCurrentFrame(this.#box));
    }
    if (error && error !== old?.error) this.#emit("error", { message: error });
    if (!isNew && (hasStepped || score.right !== old?.score.right)) this.#emit("score", { ...score });
    this.#autosave.changed(shown);
    this.#course?.changed(shown);
  }
}
