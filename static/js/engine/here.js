// @ts-check
// Asks the engine about this board as this device has it: the stored rows, and whatever it has recorded since.
import { shown } from "../live/screen.js";
import { unsent } from "../outbox/outbox.js";
import { lastSent } from "../outbox/sent.js";
import { page } from "../page.js";
import { ask, engineState } from "./client.js";

const pending = () =>
  [...lastSent().filter(({ seq }) => seq > shown.seq), ...unsent()].filter(
    ({ incident }) => incident === page.incident,
  );

export const engineIsReady = () => engineState().state === "ready";

/** Undefined where the engine cannot answer. @param {string} method @param {object} [args] */
export const askHere = (method, args) =>
  ask(method, { ...args, unsent: pending().map(({ entry }) => entry) }).catch(() => undefined);
