// @ts-check
// Asks the engine about this board as this device has it: the stored rows, and whatever it has recorded since.
import { pending } from "../board/pending.js";
import { ask, engineState } from "./client.js";

export const engineIsReady = () => engineState().state === "ready";

/** Undefined where the engine cannot answer. @param {string} method @param {object} [args] */
export const askHere = (method, args) =>
  ask(method, { ...args, unsent: pending().map(({ entry }) => entry) }).catch(() => undefined);
