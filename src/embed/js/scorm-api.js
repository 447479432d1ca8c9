// @ts-check
// The SCORM 1.2 object that a course system offers to the page it has launched.

/**
 * @typedef {Record<
 *   `LMS${"Initialize" | "GetValue" | "SetValue" | "Commit" | "Finish"}`,
 *   (...args: string[]) => unknown
 * >} Api
 */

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

/** Each call reports a failure by its result, and none throws. */
export class ScormApi {
  #api = apiAbove(window) ?? apiAbove(opener) ?? apiAbove(top?.opener ?? null);

  /** @returns {boolean} whether there is a course system, and it has started the attempt */
  initialize() {
    return this.#call("LMSInitialize", "") === "true";
  }

  /** @param {string} name */
  get(name) {
    return this.#call("LMSGetValue", name);
  }

  /**
   * Sets each value, and asks for them to be stored.
   * @param {Record<string, string>} values
   * @returns {boolean} whether the course system says that it has stored them all
   */
  commit(values) {
    const areSet = Object.entries(values).map(([name, value]) => this.#call("LMSSetValue", name, value) === "true");
    return this.#call("LMSCommit", "") === "true" && !areSet.includes(false);
  }

  finish() {
    this.#call("LMSFinish", "");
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
