// @ts-check
// The page of a SCORM 1.2 package, talking to the course system that has launched it.

/** @typedef {Record<`LMS${"Initialize" | "GetValue" | "SetValue" | "Commit" | "Finish"}`, (...args: string[]) => unknown>} Api */
/** @typedef {import("./connection.js").Connection} Connection */

const ABSENT = "No course system is connected, so your score is not being saved. Press Hand in when you have finished.";
const FAILED = "The course system did not save your work. Check that you are online and signed in, or press Hand in to keep your answers.";

/**
 * @param {Window | null} start
 * @returns {Api | undefined} that of the nearest window that has one, from this one up
 */
function apiAbove(start) {
  for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      if ("API" in frame && frame.API) return /** @type {Api} */ (frame.API);
    } catch {
      // It is on another origin, but one further up may be on ours.
    }
  }
  return undefined;
}

export class CourseSystem {
  /** @type {Api | undefined} */
  #api = apiAbove(window) ?? apiAbove(opener) ?? apiAbove(top?.opener ?? null);
  /** @type {Connection | undefined} */
  #app;
  /** From 0 to 100. Going back a step, or trying a wrong answer after the right one, costs nothing. */
  #best = 0;
  #isFinished = false;
  /** The bookmark that is stored, and one that is still to be. */
  #saved = "";
  /** @type {string | undefined} */
  #unsaved;

  /** Starts the attempt. */
  constructor() {
    if (!this.#succeeds("LMSInitialize", "")) this.#api = undefined;
    this.#saved = this.#get("cmi.suspend_data");
    this.#best = Math.min(Number(this.#get("cmi.core.score.raw")) || 0, 100);
    // Moodle would turn "not attempted" into "completed" at the finish.
    if (!["completed", "passed"].includes(this.#get("cmi.core.lesson_status"))) this.#set("cmi.core.lesson_status", "incomplete");
    this.#set("cmi.core.score.min", "0");
    this.#set("cmi.core.score.max", "100");
    this.#set("cmi.core.score.raw", String(this.#best));
    this.#set("cmi.core.exit", "suspend");
    addEventListener("pagehide", ({ persisted }) => (persisted ? this.flush() : this.#finish()));
  }

  /**
   * Opens the package's scenario with this student's numbers, where they left it.
   * @param {Connection} app
   * @param {string} link
   */
  open(app, link) {
    this.#app = app;
    const seed = this.#get("cmi.core.student_id");
    app.send({ graded: Boolean(this.#api) });
    app.send({ assign: { origin: { link }, seed } });
    app.send({ open: { origin: { resumed: { link, bookmark: this.#saved } }, seed } });
    if (!this.#api) app.send({ notice: ABSENT });
  }

  /** @param {import("#messages").Shown} shown */
  changed({ isAssigned, isFinished, score: { score } }) {
    if (!isAssigned) return;
    this.#best = Math.max(this.#best, Math.round(10_000 * score) / 100);
    this.#isFinished ||= isFinished;
    this.#unsaved = this.#app?.bookmark();
    // A commit may block on the network, so the page is drawn first.
    setTimeout(() => this.flush(), 50);
  }

  flush() {
    const bookmark = this.#unsaved;
    if (!this.#api || bookmark === undefined || bookmark === this.#saved) return;
    const isSaved = this.#set("cmi.suspend_data", bookmark) && this.#set("cmi.core.score.raw", String(this.#best)) && this.#succeeds("LMSCommit", "");
    if (isSaved) this.#saved = bookmark;
    else this.#app?.send({ notice: FAILED });
    this.#app?.send({ graded: isSaved });
  }

  /** Only on leaving, because in Blackboard either "completed" or the finish ends the attempt. */
  #finish() {
    this.flush();
    if (this.#isFinished) this.#set("cmi.core.lesson_status", "completed");
    this.#succeeds("LMSCommit", "");
    this.#succeeds("LMSFinish", "");
    this.#api = undefined;
  }

  /** @param {string} name */
  #get(name) {
    return this.#call("LMSGetValue", name);
  }

  /**
   * @param {string} name
   * @param {string} value
   */
  #set(name, value) {
    return this.#succeeds("LMSSetValue", name, value);
  }

  /** @param {[keyof Api, ...string[]]} call */
  #succeeds(...call) {
    return this.#call(...call) === "true";
  }

  /**
   * @param {keyof Api} name
   * @param {string[]} args
   * @returns {string} empty if it throws, as it may when the network is down
   */
  #call(name, ...args) {
    try {
      return String(this.#api?.[name](...args) ?? "");
    } catch {
      return "";
    }
  }
}
