// @ts-check
// The assignments that an instructor has set, kept so that hand-ins can be marked with no file.

import { recall, store } from "./storage.js";

/** @typedef {import("#messages").SavedAssignment} SavedAssignment */

const MOST_KEPT = 40;

export class SavedAssignments {
  /** @type {SavedAssignment[]} the latest first */
  #all = [];

  /**
   * Gives the app the list, after putting `added` in place of any with the same title.
   * @param {import("./connection.js").Connection} app
   * @param {boolean} usesStorage
   * @param {SavedAssignment} [added]
   */
  update(app, usesStorage, added) {
    const stored = usesStorage && recall("localStorage", "assignments");
    const known = [added, ...(Array.isArray(stored) ? stored : []), ...this.#all];
    const whole = known.filter((entry) => typeof entry?.title === "string" && typeof entry.text === "string");
    const latest = whole.filter((entry, place) => whole.findIndex((other) => other.title === entry.title) === place);
    this.#all = latest.slice(0, MOST_KEPT).map(({ title, text }) => ({ title, text }));
    if (added && usesStorage) store("localStorage", "assignments", this.#all);
    app.send({ assignments: this.#all });
  }
}
