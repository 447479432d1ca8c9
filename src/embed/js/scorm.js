// @ts-check
// The page of a SCORM 1.2 package, which keeps the student's score and work in the course system.
//
// Two habits of course systems shape this file.
// - Moodle sends its server only the values that have changed, and counts them as sent even if the
//   request fails. Offline, it says that a commit succeeded. So each commit spells its values a
//   little differently from the last one, and thereby carries the whole grade.
// - A page that the student leaves may never run again. So the grade is stored at each change, and
//   nothing waits for the end of the attempt.

import { ScormApi } from "./scorm-api.js";

/** @typedef {import("./connection.js").Connection} Connection */
/** @typedef {import("#messages").CourseStatus} CourseStatus */

const ABSENT = "No course system is connected, so your score is not being saved. Press Hand in when you have finished.";
/** After a failed commit, the next try comes this many milliseconds later. */
const RETRY_AFTER = 15_000;

/**
 * @param {number} milliseconds
 * @returns {string} as SCORM writes a span of time: HH:MM:SS
 */
function timespan(milliseconds) {
  const seconds = Math.min(Math.round(milliseconds / 1000), 9999 * 3600);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

/**
 * Writes a number plainly, or with one more decimal zero if it was last written plainly.
 * @param {number} number
 * @param {string} last what the course system holds now
 * @returns {string} a spelling that differs from `last`
 */
function respelt(number, last) {
  const plain = String(number);
  if (plain !== last) return plain;
  return Number.isInteger(number) ? `${plain}.0` : `${plain}0`;
}

export class CourseSystem {
  #api = new ScormApi();
  /** @type {Connection | undefined} */
  #app;
  /** @type {CourseStatus | undefined} none if there is no course system */
  #status;
  #began = performance.now();
  #studentId = "";
  #studentName = "";
  /** From 0 to 100. It never falls, even if the course system has lost the student's work. */
  #best = 0;
  /** The best score that the course system is known to have. */
  #savedScore = 0;
  /**
   * "completed" once nothing is left that could raise the score, unless the course system has
   * "passed".
   */
  #lessonStatus = "incomplete";
  /** The student's work, and the work as it was last stored. */
  #bookmark = "";
  #savedBookmark = "";
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  #timer;

  /** Starts the attempt. */
  constructor() {
    const api = this.#api;
    if (!api.initialize()) return;

    // A preview may name nobody, and must still not ask for an id that it could not keep.
    this.#studentId = api.get("cmi.core.student_id").trim() || "student";
    this.#studentName = api.get("cmi.core.student_name").trim() || this.#studentId;
    this.#bookmark = this.#savedBookmark = api.get("cmi.suspend_data").replace(/\.$/, "");
    this.#best = this.#savedScore = Math.min(Number(api.get("cmi.core.score.raw")) || 0, 100);
    const stored = api.get("cmi.core.lesson_status");
    if (["completed", "passed"].includes(stored)) this.#lessonStatus = stored;

    const isReview = ["review", "browse"].includes(api.get("cmi.core.lesson_mode")) || api.get("cmi.core.credit") === "no-credit";
    this.#status = isReview ? "review" : "saved";
    // Moodle would turn "not attempted" into "completed" at the finish, so a status goes in at
    // once.
    this.#save();
    addEventListener("online", () => this.#saveIfNeeded());
    addEventListener("pagehide", () => this.#end());
  }

  /**
   * Opens the package's assignment with this student's numbers, where they left it.
   * @param {Connection} app
   * @param {string} link
   */
  open(app, link) {
    this.#app = app;
    this.#report();
    app.send({ assign: { origin: { link } } });
    app.send({ open: { origin: { resumed: { link, bookmark: this.#bookmark, name: this.#studentName, id: this.#studentId } } } });
    if (!this.#status) app.send({ notice: ABSENT });
  }

  /** @param {import("#messages").Shown} shown */
  changed({ isAssigned, isFinished, score: { score } }) {
    if (!isAssigned || !this.#app || !this.#isRecording()) return;
    this.#best = Math.max(this.#best, Math.round(10_000 * score) / 100);
    if (isFinished && this.#lessonStatus === "incomplete") this.#lessonStatus = "completed";
    this.#bookmark = this.#app.bookmark();
    // A commit may block on the network, so the page is drawn first.
    this.#saveAfter(50);
  }

  /**
   * The student has pressed Finish. If the grade cannot be stored, the attempt stays open for
   * another try.
   */
  finish() {
    this.#save();
    if (this.#status === "saved") this.#close();
  }

  /** The page is being left, perhaps into the back/forward cache. */
  #end() {
    this.#save();
    if (this.#status !== "ended") this.#close();
  }

  #close() {
    clearTimeout(this.#timer);
    this.#api.finish();
    this.#status = "ended";
    this.#report();
  }

  #isRecording() {
    return this.#status === "saved" || this.#status === "unsaved";
  }

  /** @param {number} milliseconds */
  #saveAfter(milliseconds) {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#saveIfNeeded(), milliseconds);
  }

  #saveIfNeeded() {
    if (this.#status === "unsaved" || this.#bookmark !== this.#savedBookmark) this.#save();
  }

  /** Commits the whole grade and the work, and tries again later if that fails. */
  #save() {
    if (!this.#isRecording()) return;
    const api = this.#api;

    // Words have only one spelling. To send them again, they have to be changed and changed back.
    if (this.#status === "unsaved" && navigator.onLine) {
      api.commit({ "cmi.core.exit": "", "cmi.core.lesson_status": "incomplete" });
    }

    // A link is read the same with a full stop after it.
    const isStored = this.#bookmark !== "" && this.#bookmark === api.get("cmi.suspend_data");
    const scores = Object.entries({ "cmi.core.score.raw": this.#best, "cmi.core.score.min": 0, "cmi.core.score.max": 100 });
    const isCommitted = api.commit({
      ...Object.fromEntries(scores.map(([name, score]) => [name, respelt(score, api.get(name))])),
      "cmi.suspend_data": isStored ? `${this.#bookmark}.` : this.#bookmark,
      "cmi.core.lesson_status": this.#lessonStatus,
      "cmi.core.exit": "suspend",
      "cmi.core.session_time": timespan(performance.now() - this.#began),
    });

    if (isCommitted && navigator.onLine) {
      this.#status = "saved";
      this.#savedScore = this.#best;
      this.#savedBookmark = this.#bookmark;
    } else {
      this.#status = "unsaved";
      this.#saveAfter(RETRY_AFTER);
    }
    this.#report();
  }

  #report() {
    if (this.#status) this.#app?.send({ course: { status: this.#status, savedScore: this.#savedScore } });
  }
}
