export interface StepDetail {
  step: number;
  last: number;
  title: string;
  heading: string;
}

export interface ScoreDetail {
  /** The share of quizzes answered rightly or, with no quizzes, of steps taken. */
  score: number;
  right: number;
  total: number;
  step: number;
  last: number;
}

export interface NoisyCorridorElement extends HTMLElement {
  /** Resolves once the scenario is on screen, and every change so far is done. */
  readonly ready: Promise<void>;
  step: number;
  /** All the work, in the form that the `state` attribute takes. */
  state: string;
  next(): Promise<StepDetail>;
  back(): Promise<StepDetail>;
  reset(): Promise<StepDetail>;
  goTo(step: number): Promise<StepDetail>;
  /** Takes a step, such as `noisy_advance(1)`. Rejects if it is impossible. */
  act(program: string): Promise<StepDetail>;
  ask(question: string): Promise<{ value: string; exact: boolean }>;
}

declare global {
  interface HTMLElementTagNameMap {
    "noisy-corridor": NoisyCorridorElement;
  }
  interface GlobalEventHandlersEventMap {
    "corridor-step": CustomEvent<StepDetail>;
    "corridor-score": CustomEvent<ScoreDetail>;
    "corridor-error": CustomEvent<{ message: string }>;
  }
}
