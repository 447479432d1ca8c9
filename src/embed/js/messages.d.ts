// What passes between the element and the app. ../messages.rs and state/effect.rs have the same
// shapes.

import type { ScoreDetail } from "./package/element.d.ts";

export type Origin = { lesson: string } | { link: string } | { source: string } | { resumed: { link: string; bookmark: string; name: string; id: string } };

export interface SavedAssignment {
  title: string;
  text: string;
}

export interface Addresses {
  page?: string;
  script?: string;
}

export type CourseStatus = "saved" | "unsaved" | "review" | "ended";

export type Message =
  | { open: { origin: Origin; step?: number; seed?: string } }
  | { openFile: { name: string; bytes: Uint8Array; target: string } }
  | { openFiles: { name: string; bytes: Uint8Array }[] }
  | "next"
  | "back"
  | "reset"
  | { take: string }
  | { probe: { number: number; question?: string } }
  | { step: string }
  | { seed: string }
  | { panels: string }
  | { layout: string }
  | { mode: string }
  | { theme: string }
  | { prefersDark: boolean }
  | { addresses: Addresses }
  | { course: { status: CourseStatus; savedScore: number } }
  | { presenting: boolean }
  | { printing: boolean }
  | { assign: { origin: Origin; seed?: string } }
  | { restored: string }
  | { nature: string }
  | { shelf: { title: string; link: string }[] }
  | { progress: string }
  | { homework: string }
  | { assignments: SavedAssignment[] }
  | { notice: string };

export interface Answer {
  value: string;
  exact: boolean;
}

/** The step that is now in view. */
export interface Shown {
  isNew: boolean;
  title: string;
  heading: string;
  score: ScoreDetail;
  error?: string;
  /** For a scenario that has been worked on: JSON to merge into what is stored. */
  progress?: string;
  /** In homework: the same for the student's progress in it. */
  homework?: string;
  /** Whether it is what the page around this one has set, unchanged. */
  isAssigned: boolean;
  /** Whether nothing is left that could raise the score. */
  isFinished: boolean;
}

export type Notification =
  | { type: "leaving" }
  | ({ type: "shown" } & Shown)
  | { type: "settled"; number: number; answer?: Answer }
  | { type: "failed"; number: number; message: string }
  | { type: "copy"; text: string }
  | { type: "download"; name: string; text: string }
  | { type: "offline"; name: string; link: string }
  | { type: "scorm"; name: string; title: string; link: string }
  | { type: "print"; text: string }
  | { type: "presenting"; on: boolean }
  | { type: "finishing" }
  | ({ type: "keepAssignment" } & SavedAssignment)
  | { type: "sharing" };

/** A stretch of a scenario's text: a token's colour, or a problem. */
export interface Annotation {
  from: number;
  to: number;
  kind: string;
  message: string;
}

export interface Completion {
  label: string;
  detail: string;
}

export interface Host {
  tell(notification: Notification): void;
  /** Returns false if there cannot be a worker. */
  offload(query: Uint8Array): boolean;
  stopWorker(): void;
  loadEditor(): Promise<unknown>;
}
