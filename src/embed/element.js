// @ts-check
// <noisy-corridor>: attributes, methods and events around one copy of the app.

import { Widget } from "#glue";
import { loadEngine, siteAddress } from "./engine.js";
import { copy, download, downloadOffline, fetchScenario, readFile } from "./files.js";
import { Keeper } from "./keeper.js";
import { LOOKS, OPTIONS, POSITION, SOURCES, readOptions } from "./options.js";
import { makeShadow, reportTraps, revealCurrentFrame, showInstead } from "./shadow.js";
import { Helper } from "./worker.js";

/** @typedef {import("./options.js").Options} Options */
/** @typedef {import("./package/element.d.ts").StepDetail} StepDetail */
/** @typedef {StepDetail & {right: number, total: number, error?: string}} Shown */

// In a worker or in Node there is no HTMLElement, and the class is never used.
export class NoisyCorridor extends (globalThis.HTMLElement ?? Object) {
  static observedAttributes = OPTIONS;

  #box = makeShadow(this, (file, target) => this.#openFile(file, target));
  /** @type {Promise<Widget> | undefined} resolves once the scenario has been handed over */
  #started;
  /** @type {Widget | undefined} */
  #widget;
  /** @type {Helper | undefined} */
  #helper;
  #keeper = new Keeper();
  /** @type {Shown | undefined} */
  #shown;
  /** @type {string | undefined} the work, while the element is out of the document */
  #parked;
  /** @type {Map<string, {resolve: (json: string) => void, reject: (error: Error) => void}>} */
  #probes = new Map();
  #count = 0;
  /** @type {Promise<void>} keeps attribute changes and method calls in order behind a fetch */
  #turn = Promise.resolve();
  #listening = new AbortController();

  connectedCallback() {
    this.#started ??= this.#start();
    this.#started.catch(() => {});
  }

  disconnectedCallback() {
    // A move is a removal and an insertion in one task, and must cost nothing.
    setTimeout(async () => {
      await this.#settle().catch(() => {});
      const widget = this.#widget;
      if (this.isConnected || !widget) return;
      this.#keeper.flush();
      this.#parked = widget.link();
      this.#widget = this.#started = undefined;
      this.#helper?.stop();
      this.#listening.abort();
      widget.destroy();
    });
  }

  /**
   * @param {string} name
   * @param {string | null} old
   * @param {string | null} value
   */
  attributeChangedCallback(name, old, value) {
    if (!LOOKS.includes(name) && !this.#widget) this.#parked = undefined;
    if (!this.#widget || (old === value && name !== "step")) return;
    this.#turn = this.#turn.then(() => {
      if (SOURCES.includes(name)) return this.#open({ ...this.#attributes(POSITION), [name]: value ?? undefined }, value === null);
      return this.#widget?.set(name, value ?? (name === "step" ? "0" : ""));
    });
  }

  get ready() {
    return this.#settle().then(() => {});
  }

  get step() {
    return this.#shown?.step ?? 0;
  }

  set step(step) {
    this.setAttribute("step", String(step));
  }

  get state() {
    return this.#widget?.link() ?? this.#parked ?? "";
  }

  set state(state) {
    this.removeAttribute("step");
    this.setAttribute("state", state);
  }

  next() {
    return this.#change((widget) => widget.set("go", "next"));
  }

  back() {
    return this.#change((widget) => widget.set("go", "back"));
  }

  reset() {
    return this.#change((widget) => widget.set("reset", ""));
  }

  /** @param {number} step */
  goTo(step) {
    return this.#change((widget) => widget.set("step", String(step)));
  }

  /** @param {string} program */
  async act(program) {
    const detail = await this.#change((widget) => widget.take(`do ${program}`));
    if (this.#shown?.error) throw new Error(this.#shown.error);
    return detail;
  }

  /** @param {string} question */
  async ask(question) {
    const answer = JSON.parse(await this.#settle(() => {}, String(question)));
    if (answer.error) throw new Error(answer.error);
    return answer;
  }

  /** @param {(widget: Widget) => void} change */
  async #change(change) {
    await this.#settle(change);
    return this.#stepDetail();
  }

  /**
   * Makes a change, and waits until it and all before it are done.
   * @param {(widget: Widget) => void} [change]
   * @param {string} [question]
   * @returns {Promise<string>}
   */
  async #settle(change, question) {
    if (!this.#started) throw new Error("Add the element to the document first.");
    const widget = await this.#started;
    await this.#turn;
    if (widget !== this.#widget) throw new Error("The element has been removed.");
    return new Promise((resolve, reject) => {
      this.#probes.set(String(++this.#count), { resolve, reject });
      change?.(widget);
      widget.probe(this.#count, question);
    });
  }

  /** @returns {StepDetail} */
  #stepDetail() {
    const { step = 0, last = 0, title = "", heading = "" } = this.#shown ?? {};
    return { step, last, title, heading };
  }

  /** @param {string[]} names */
  #attributes(names) {
    return readOptions((name) => (names.includes(name) ? this.getAttribute(name) : null));
  }

  async #start() {
    showInstead(this.#box, "Loading Noisy Corridor…", "status");
    const isPage = this.hasAttribute("page");
    this.#box.dataset.fills = String(isPage && window === parent);
    const module = await loadEngine().catch((/** @type {Error} */ error) => {
      const remedy = "Check that noisy-corridor.wasm is beside the script. From disk, or in a sandbox, use offline.html.";
      showInstead(this.#box, `Noisy Corridor could not load its engine (${error.message}). ${remedy}`, "alert");
      this.#emit("error", { message: error.message });
      throw error;
    });
    // An inline scenario is complete only once the parser has passed it.
    if (document.readyState === "loading") await new Promise((parsed) => addEventListener("DOMContentLoaded", parsed));
    this.#box.replaceChildren();
    const widget = (this.#widget = new Widget(this.#box, this.#hear.bind(this)));
    this.#helper = new Helper(module, widget);
    this.#listening = new AbortController();
    const { signal } = this.#listening;
    // On a host's page the fault could be another script's, so only a page of our own reports it.
    if (isPage) reportTraps(this.#box, () => this.#keeper.flush(), signal);
    const dark = matchMedia("(prefers-color-scheme: dark)");
    const follow = () => widget.set("prefers", dark.matches ? "dark" : "light");
    dark.addEventListener("change", follow, { signal });
    follow();
    widget.set("base", siteAddress());
    widget.set("nature", String(1 + Math.floor(Math.random() * 9999)));

    const reopen = (/** @type {Options} */ options) => this.#open(options, false);
    const given = this.#attributes(OPTIONS);
    const options = this.#keeper.attach(widget, given, isPage ? { element: this, reopen, signal } : undefined);
    for (const name of LOOKS) widget.set(name, options[name] ?? "");
    await (this.#turn = this.#open(this.#parked ? { state: this.#parked } : options, false));
    return widget;
  }

  /**
   * @param {Options} options
   * @param {boolean} usesAttributes whether to fall back on the other attributes
   */
  async #open(options, usesAttributes) {
    const { state, src, lesson, step, seed } = usesAttributes ? this.#attributes(OPTIONS) : options;
    const inline = this.hasAttribute("page") ? "" : (this.querySelector("script") ?? this).textContent;
    const at = /^\s*\d+\s*$/.test(step ?? "") ? Math.min(Number(step), 1e9) : undefined;
    let [kind, text] = state ? ["link", state] : lesson || !inline?.trim() ? ["lesson", lesson ?? ""] : ["source", inline];
    let notice = step && at === undefined ? `The step must be a whole number, not “${step}”.` : "";
    try {
      if (src && !state) [kind, text] = ["source", await fetchScenario(src)];
    } catch (error) {
      notice = `${src} could not be opened: ${/** @type {Error} */ (error).message}. A lesson is shown instead.`;
    }
    this.#widget?.open(kind, text, at, seed);
    if (notice) {
      this.#widget?.set("notice", notice);
      this.#emit("error", { message: notice });
    }
  }

  /**
   * @param {File} file
   * @param {string} target
   */
  #openFile(file, target) {
    readFile(file).then(
      (bytes) => this.#widget?.open_file(file.name, bytes, target),
      () => this.#widget?.set("notice", `${file.name} could not be read. If it is a folder, choose a file inside it.`),
    );
  }

  /**
   * @param {string} name
   * @param {object} detail
   */
  #emit(name, detail) {
    // Later, so that a listener never runs in the middle of the app's own update.
    queueMicrotask(() => this.dispatchEvent(new CustomEvent(`corridor-${name}`, { detail, bubbles: true, composed: true })));
  }

  /**
   * A message from the app.
   * @param {string} name
   * @param {any[]} args
   */
  #hear(name, ...args) {
    const notice = (/** @type {string} */ text) => this.#widget?.set("notice", text);
    const notSaved = (/** @type {Error} */ error) => notice(`The file could not be made (${error.message}). Try another format.`);
    switch (name) {
      case "offload":
        return this.#helper?.offload(args[0]);
      case "cancel":
        return this.#helper?.stop();
      case "leaving":
        return this.#keeper.flush();
      case "shown": {
        const [isNew, title, heading, step, last, right, total, error] = args;
        return this.#show(isNew, { title, heading, step, last, right, total, error });
      }
      case "answer":
      case "failure": {
        const probe = this.#probes.get(args[0]);
        this.#probes.delete(args[0]);
        return name === "answer" ? probe?.resolve(args[1]) : probe?.reject(new Error(args[1]));
      }
      case "copy":
        return copy(args[0]).then(notice);
      case "download":
        return download(args[0], args[1]).catch(notSaved);
      case "offline":
        return downloadOffline(args[0], args[1]).catch(notSaved);
    }
  }

  /**
   * @param {boolean} isNew whether a scenario has just been opened
   * @param {Shown} shown
   */
  #show(isNew, shown) {
    const old = this.#shown;
    this.#shown = shown;
    const hasStepped = isNew || shown.step !== old?.step || shown.heading !== old.heading;
    if (hasStepped) {
      this.#emit("step", this.#stepDetail());
      requestAnimationFrame(() => revealCurrentFrame(this.#box));
    }
    if (shown.error && shown.error !== old?.error) this.#emit("error", { message: shown.error });
    const score = shown.total ? shown.right / shown.total : shown.last && shown.step / shown.last;
    if (!isNew && (hasStepped || shown.right !== old?.right)) {
      this.#emit("score", { score, right: shown.right, total: shown.total, step: shown.step, last: shown.last });
    }
    this.#keeper.changed(isNew, { ...shown, score });
  }
}
