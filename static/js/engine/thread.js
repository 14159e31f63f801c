// @ts-check
// The page's end of the worker. One fault, or one question left unanswered, ends it.
import { now } from "../live/time.js";

const PATIENCE = 30_000;
// The first start downloads about 10 MB.
const PATIENCE_TO_LOAD = 120_000;
// A tap may be timed a moment ahead of the clock, and the engine must not move it back.
const JUST_AHEAD = 1000;
export const TOO_LONG = "It took too long.";

export class Thread {
  #worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  /** @type {Map<number, { resolve: (answer: any) => void, reject: (fault: Error) => void, timer: number }>} */
  #waiting = new Map();
  #turns = 0;
  #onFault;
  /** @type {Error | null} */
  #ended = null;

  /** @param {(fault: Error) => void} onFault */
  constructor(onFault) {
    this.#onFault = onFault;
    this.#worker.onmessage = ({ data }) => this.#hear(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.#fail(event.message || "Its files could not be fetched.");
    };
  }

  /** @param {string} method @param {object} [args] @returns {Promise<any>} */
  ask(method, args) {
    if (this.#ended) return Promise.reject(this.#ended);
    const turn = ++this.#turns;
    const question = JSON.stringify({ ...args, now: new Date(now() + JUST_AHEAD) });
    this.#worker.postMessage({ turn, method, question });
    const patience = method === "load" ? PATIENCE_TO_LOAD : PATIENCE;
    const timer = setTimeout(() => this.#fail(TOO_LONG), patience);
    return new Promise((resolve, reject) => this.#waiting.set(turn, { resolve, reject, timer }));
  }

  /** @param {Error} [why] */
  end(why = new Error("The engine was stopped.")) {
    this.#ended = why;
    this.#worker.terminate();
    for (const { reject, timer } of this.#waiting.values()) {
      clearTimeout(timer);
      reject(why);
    }
    this.#waiting.clear();
  }

  /** @param {{ turn: number, answer?: string, fault?: string }} message */
  #hear({ turn, answer, fault }) {
    if (fault !== undefined) return this.#fail(fault);
    const asked = this.#waiting.get(turn);
    this.#waiting.delete(turn);
    clearTimeout(asked?.timer);
    asked?.resolve(JSON.parse(answer));
  }

  /** @param {string} words */
  #fail(words) {
    if (this.#ended) return;
    this.end(new Error(words));
    this.#onFault(this.#ended);
  }
}
