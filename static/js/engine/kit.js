// @ts-check
// What the engine needs on any incident: the profiles, the rosters, the time zone, and this device's name in the journal.
import { announce, listen } from "../page.js";
import { steady } from "../live/time.js";
import { fetchAsWriter, isShelved, shelve, takeDown, whenCleared } from "./shelf.js";

const ASK_EVERY = 300_000;
const RETRY_AFTER = 3000;
/** @type {{ version: string, kit: any } | undefined} */
let held;
/** @type {Promise<void> | undefined} */
let keeping;
let dueAt = -Infinity;

export const kit = () => held?.kit;

async function refresh() {
  dueAt = Infinity;
  const answer = await fetchAsWriter(`tablet/kit?have=${held?.version ?? ""}`);
  dueAt = steady() + (answer?.version ? ASK_EVERY : RETRY_AFTER);
  if (!answer?.version) return;
  if (answer.kit) {
    held = answer;
    announce("engine-data");
  }
  if (answer.kit || !(await isShelved("kit"))) shelve("kit", held);
}

async function begin() {
  held = await takeDown("kit");
  announce("engine-data");
  listen("confirmed", () => steady() >= dueAt && refresh());
  whenCleared("kit", refresh);
  const fresh = refresh();
  if (!held) await fresh;
}

/** Resolves once there is a kit, or the server has failed to give one. */
export const keepKit = () => (keeping ??= begin());
