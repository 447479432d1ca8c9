// @ts-check
// Messages between the page in an iframe and the course page around it.

/** @returns {string} */
const messageId = () => `noisy-corridor-${Math.random().toString(36).slice(2)}`;

/**
 * @param {unknown} state an object, JSON text, or nothing
 * @returns {string | undefined}
 */
function linkIn(state) {
  try {
    const { link } = typeof state === "string" ? JSON.parse(state) : state;
    return typeof link === "string" ? link : undefined;
  } catch {
    return undefined;
  }
}

export class Parent {
  /** @type {string | undefined} the request for saved state, while a reply is still welcome */
  #asked = messageId();

  /**
   * Starts reporting the height, and asks for saved state without waiting for it.
   * @param {HTMLElement} element
   * @param {(link: string) => void} restore
   * @param {AbortSignal} signal
   */
  constructor(element, restore, signal) {
    let reported = 0;
    // The content's height, never the viewport's, or a parent that adds a margin would grow for
    // ever. No width: a parent that applies it takes a scrollbar off the frame each time.
    const observer = new ResizeObserver(() => {
      const height = Math.ceil(element.getBoundingClientRect().height);
      if (height === reported) return;
      reported = height;
      parent.postMessage({ subject: "lti.frameResize", message_id: messageId(), height }, "*");
      parent.postMessage({ context: "h5p", action: "resize", scrollHeight: height }, "*");
    });
    observer.observe(element);
    signal.addEventListener("abort", () => observer.disconnect());

    addEventListener("message", ({ source, data }) => {
      const isReply = data?.subject === "SPLICE.getState.response" && this.#asked && data.message_id === this.#asked;
      const link = source === parent && isReply && linkIn(data.state);
      if (!link) return;
      this.stopListening();
      restore(link);
    }, { signal });
    parent.postMessage({ subject: "SPLICE.getState", message_id: this.#asked }, "*");
  }

  /** A late reply must not undo what the student has done since. */
  stopListening() {
    this.#asked = undefined;
  }

  /**
   * @param {number} score from 0 to 1
   * @param {string} link
   */
  report(score, link) {
    parent.postMessage({ subject: "SPLICE.reportScoreAndState", message_id: messageId(), score, state: { link } }, "*");
  }
}
