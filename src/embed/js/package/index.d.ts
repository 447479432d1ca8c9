/** The answer to one `show`, `expect` or `quiz`. */
export interface Result {
  line: number;
  kind: "show" | "expect" | "quiz";
  /**
   * A fraction in lowest terms, an integer, a decimal, `true`, `false`, a name, or `undetermined`.
   */
  value: string;
  exact: boolean;
}

/** Where, why, and what to do. */
export interface Diagnostic {
  line: number;
  column: number;
  cause: string;
  remedy: string;
}

export interface Report {
  /** Each `show` and `expect`, in order. */
  results: Result[];
  /** The answer key. */
  quizzes: (Result & { prompt: string })[];
  warnings: Diagnostic[];
  /** 1 if an expectation failed, and 2 if there is an `error`. */
  status: 0 | 1 | 2;
  error?: Diagnostic;
}

/** Runs a scenario. `seed` draws its `random` constants. A fault in it is reported, not thrown. */
export function run(source: string, options?: { seed?: number | string }): Report;
