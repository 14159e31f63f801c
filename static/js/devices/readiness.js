// @ts-check
// What a device needs in order to work a fire with no link. Each check says what is wrong, and how to mend it.
import { ask, engineChosen, engineState, startEngine } from "../engine/client.js";
import { isShelved } from "../engine/shelf.js";
import { hasCrashed } from "../engine/switch.js";
import { forget, recall, remember } from "../outbox/store.js";
import { page } from "../page.js";
import { keepEngine } from "./engine-files.js";
import { canInstall, install } from "./install.js";

/** @typedef {[works: boolean, words: string]} Finding */

const PATIENCE_TO_INSTALL = 60_000;
const PATIENCE_TO_DOWNLOAD = 180_000;
const NO_RELOAD = "With no link, keep the board open and do not reload it.";
const TRY_AGAIN = "Check the link and the device's free storage, then check again.";

/** @param {number} patience @param {Promise<unknown>} work @returns {Promise<unknown>} undefined if it is late */
const within = (patience, work) => Promise.race([work, new Promise((end) => setTimeout(end, patience))]);

/** @returns {Finding} */
export function storage() {
  remember("device-check", true);
  const works = recall("device-check", false);
  forget("device-check");
  return works
    ? [true, "They survive a reload and a closed tab."]
    : [
        false,
        "Storage is blocked or full, so closing the page loses them. Allow site data, or free some room.",
      ];
}

/** @returns {Promise<Finding>} */
async function installWorker() {
  if (!isSecureContext) return [false, "This needs HTTPS: open the server's https address."];
  if (!canInstall) return [false, "This browser cannot. Leave private browsing, or turn Lockdown Mode off."];
  if (!(await install()))
    return [false, "This server's certificate is not trusted here. Install it, and trust it."];
  if (!(await within(PATIENCE_TO_INSTALL, navigator.serviceWorker.ready)))
    return [false, `The board's files are not kept yet. ${TRY_AGAIN}`];
  return [true, ""];
}

/** @type {Promise<Finding> | undefined} */
let installing;
const worker = () => (installing ??= installWorker());

/** @returns {Promise<Finding>} */
export async function reopening() {
  const [works, why] = await worker();
  if (!works) return [false, `${why} ${NO_RELOAD}`];
  for (const path of page.records ? ["/", "/device/blank/"] : ["/"])
    if (!(await caches.match(path, { cacheName: "copies", ignoreVary: true })))
      return [false, "Its pages are not kept yet. Open Incidents for a few seconds, then come back here."];
  return [true, "Each board is kept once it has been opened with a link."];
}

/** @returns {Promise<Finding>} */
export async function testFire() {
  if (page.engine_missing) return [false, page.engine_missing];
  if (!engineChosen()) return [false, "The rules are switched off on this device. Switch them on below."];
  if (hasCrashed())
    return [
      false,
      "This tab crashed while the rules were starting. Close other apps, and switch them on below.",
    ];
  if (!window.WebAssembly) return [false, "This browser does not run WebAssembly. Turn Lockdown Mode off."];
  await startEngine();
  const { state, reason } = engineState();
  if (state !== "ready") return [false, `${reason} ${TRY_AGAIN}`];
  const { ok, message } = await ask("selfTest").catch((fault) => ({
    ok: false,
    message: `The test fire stopped. ${fault.message.trim().split("\n").at(-1)}`,
  }));
  return [ok, ok ? message : `${message} Update the browser, or use another device.`];
}

/** @returns {Promise<Finding>} */
export async function rulesKept() {
  if (page.engine_missing) return [false, "The server has none to give."];
  if (!engineChosen() || hasCrashed()) return [false, "They are kept once the rules are switched on."];
  if (!(await worker())[0]) return [false, "Not until this device can reopen a board."];
  // An engine that is starting is downloading these very files.
  await startEngine();
  return (await within(PATIENCE_TO_DOWNLOAD, keepEngine())) && (await isShelved("kit"))
    ? [true, "The rules, the procedures and the roster are on this device."]
    : [false, `The rules' files are not kept yet. ${TRY_AGAIN}`];
}
