// @ts-check
// One run of the worker: what it has been given of this incident, and the drawing that its changes add up to.
import { page } from "../page.js";
import { kit } from "./kit.js";
import { inStep, start, stored } from "./rows.js";
import { Thread } from "./thread.js";

/** @typedef {{ id: string, slot: string, html: string }} Fragment */
/** @typedef {{ screen: string, unsent: { id: string }[] }} Wanted */
/**
 * @typedef {object} Drawing
 * @property {number} seq The last stored row in it.
 * @property {Fragment[]} fragments One that has not changed is the same object as before.
 * @property {string[]} stored The ids of the fragments that the stored rows alone would draw.
 * @property {Record<string, string>} refused Why each of these unsent entries is not in it.
 * @property {string[]} withheld Unsent entries that count only once the server has agreed.
 */

// In pieces, so that no one question about a long fire takes long enough to look like a hang.
const ROWS_AT_ONCE = 500;
const QUIET = 1000;
// A page's feed is /live/INCIDENT/SCREEN/.
const thisScreen = () => page.feed.split("/").at(-2);

export class Session {
  loaded = false;
  /** It has drawn this screen once, so its templates are compiled. */
  warm = false;
  #thread;
  /** What the worker's incident was opened from, and how many rows it has. */
  #given = { kit: null, source: null, rows: 0 };
  /** @type {Map<string, Fragment>} */
  #fragments = new Map();
  /** @type {string[]} */
  #storedIds = [];
  /** @type {Wanted | null} */
  #wanted = null;
  /** @type {Promise<Drawing> | null} */
  #drawing = null;
  #redraw = 0;

  /** @param {(fault: Error) => void} onFault */
  constructor(onFault) {
    this.#thread = new Thread(onFault);
  }

  /** @param {object} runtime */
  async load(runtime) {
    await this.#thread.ask("load", { runtime });
    this.loaded = true;
  }

  end() {
    clearTimeout(this.#redraw);
    this.#thread.end();
  }

  /** Folds what is new and, in a quiet moment, draws it, so that the next tap pays only for itself. */
  async standBy() {
    const drawAgain = () => this.draw(this.#wanted ?? { screen: thisScreen(), unsent: [] });
    if (this.warm) {
      if (!this.#give()) return;
      clearTimeout(this.#redraw);
      this.#redraw = setTimeout(() => drawAgain().catch(() => {}), QUIET);
    } else {
      await drawAgain();
      this.warm = true;
    }
  }

  /** @param {string} method @param {any} args */
  ask(method, args) {
    if (method === "selfTest") return this.#thread.ask(method, { kit: kit() });
    this.#give();
    // The incident's own start is in the outbox too, under the incident's id.
    const unsent = (args.unsent ?? []).filter((entry) => entry.id !== page.incident);
    return this.#thread.ask(method, { ...args, unsent });
  }

  /** One drawing is under way at a time, and all who wait get the newest. @param {Wanted} wanted */
  draw(wanted) {
    this.#wanted = wanted;
    return (this.#drawing ??= this.#drawLatest().finally(() => (this.#drawing = null)));
  }

  /** @returns {Promise<Drawing>} */
  async #drawLatest() {
    for (;;) {
      const wanted = this.#wanted;
      const asked = this.ask("draw", wanted);
      const given = this.#given;
      const { seq, changed, removed, whole, stored: ids, refused, withheld } = await asked;
      if (whole) this.#fragments.clear();
      for (const id of removed) this.#fragments.delete(id);
      for (const fragment of changed) this.#fragments.set(fragment.id, fragment);
      this.#storedIds = ids ?? this.#storedIds;
      if (!inStep()) throw new Error("The engine lacks the latest entries.");
      if (wanted === this.#wanted && !this.#give() && given === this.#given)
        return { seq, fragments: [...this.#fragments.values()], stored: this.#storedIds, refused, withheld };
    }
  }

  /** Whether the worker lacked anything. It takes questions in order, so none need wait for these. */
  #give() {
    const [held, before] = [stored(), this.#given];
    const source = held ?? JSON.stringify(start());
    const tell = (method, args) => this.#thread.ask(method, args).catch(() => {});
    const same = source === before.source && kit() === before.kit;
    if (same && before.rows === (held?.rows.length ?? 0)) return false;
    if (!same && held) tell("open", { kit: kit(), profile: held.profile, opening: held.opening });
    else if (!same) tell("start", { kit: kit(), start: start() });
    const rows = held?.rows ?? [];
    for (let from = same ? before.rows : 0; from < rows.length; from += ROWS_AT_ONCE)
      tell("store", { rows: rows.slice(from, from + ROWS_AT_ONCE) });
    this.#given = { kit: kit(), source, rows: rows.length };
    return true;
  }
}
