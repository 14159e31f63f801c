// @ts-check
// The board's own Python, as a warm standby. The server still draws and decides: this answers for what it has not seen.
import { afterPaint, announce, listen, page } from "../page.js";
import { keepKit, kit } from "./kit.js";
import { inStep, keepRows } from "./rows.js";
import { Session } from "./session.js";
import { choose, hasCrashed, isChosen, mark } from "./switch.js";
import { TOO_LONG } from "./thread.js";
import { reloadWhenIdle } from "./upgrade.js";

/** @typedef {{ state: "off" | "starting" | "ready", reason?: string }} EngineState */

// A tab that lives this long after the start is taken to be able to run it.
const PROVEN_AFTER = 10_000;
const MOST_TRIES = 3;

/** @type {Session | null} */
let session = null;
/** @type {Promise<EngineState> | null} */
let starting = null;
/** @type {Error | null} */
let fault = null;
let [tries, upgraded, told, proving] = [0, false, "", 0];

export { isChosen as engineChosen };

function whyItMayNotRun() {
  if (page.records === false) return "Only those who record entries need it.";
  if (!page.engine) return "The server was installed without its runtime.";
  if (!isChosen()) return "It is switched off on this device.";
  if (!window.WebAssembly) return "This browser does not run WebAssembly.";
  if (hasCrashed()) return "This tab crashed while it was starting. Switch it on again on This device.";
  return upgraded ? "The server was upgraded. Reload this page." : undefined;
}

/** @returns {EngineState} */
export function engineState() {
  const reason = whyItMayNotRun() ?? (fault && `It stopped. ${fault.message.trim().split("\n").at(-1)}`);
  if (reason) return { state: "off", reason };
  if (!session?.loaded) return { state: "starting", reason: "It is loading." };
  if (!kit()) return { state: "starting", reason: "It needs a link once, to fetch the procedures." };
  if (page.incident && !inStep())
    return { state: "starting", reason: "It needs a link, to fetch the latest entries." };
  return page.incident && !session.warm
    ? { state: "starting", reason: "It is loading." }
    : { state: "ready" };
}

function tell() {
  const state = engineState();
  if (told === JSON.stringify(state)) return;
  told = JSON.stringify(state);
  document.documentElement.dataset.engine = state.state;
  announce("engine", state);
}

function stop() {
  session?.end();
  [session, starting] = [null, null];
  clearTimeout(proving);
  mark(false);
  tell();
}

/** @param {Error} what */
function failed(what) {
  // Any other fault would only come again, until a link has brought what was missing.
  const mayPass = session?.warm || what.message === TOO_LONG;
  fault = what;
  stop();
  if (mayPass) tryAgain();
}

function tryAgain() {
  if (fault && tries < MOST_TRIES) startEngine();
}

/** Gives the worker whatever is new. A fault in that reaches `failed` by itself. */
async function feed() {
  tell();
  if (session?.loaded && page.incident && kit() && inStep()) await session.standBy().catch(() => {});
  tell();
}

/** @param {Promise<void>} [turn] */
async function start(turn) {
  await turn;
  await new Promise((resolve) => afterPaint(resolve));
  if (whyItMayNotRun() || session) return;
  [fault, tries] = [null, tries + 1];
  mark(true);
  const data = Promise.all([keepKit(), page.incident && keepRows()]);
  const begun = (session = new Session(failed));
  tell();
  // A fault in loading reaches `failed` by itself.
  await begun.load(page.engine).catch(() => {});
  if (session !== begun) return;
  proving = setTimeout(mark, PROVEN_AFTER, false);
  await data;
  await feed();
}

/**
 * Starts it after the next paint, unless it may not run. Resolves when it has got as far as it can.
 * @param {Promise<void>} [turn] What it must wait for first.
 */
export function startEngine(turn) {
  tell();
  return (starting ??= start(turn).catch(failed).then(engineState));
}

/** The device's setting. Choosing it again also forgives a crash. @param {boolean} on */
export function chooseEngine(on) {
  choose(on);
  [fault, tries] = [null, 0];
  stop();
  return startEngine();
}

/**
 * Asks `draw`, `radio`, `log`, `entry`, `roster` or `selfTest`: see command_board/engine/tablet.py.
 * It rejects unless the engine is ready.
 * @param {string} method
 * @param {any} [args]
 * @returns {Promise<any>}
 */
export async function ask(method, args = {}) {
  const { state, reason } = engineState();
  if (state !== "ready") throw new Error(reason);
  return method === "draw" ? session.draw(args) : session.ask(method, args);
}

listen("engine-data", feed);
listen("confirmed", ({ regained }) => {
  // What failed for want of a link deserves fresh tries.
  if (regained) tries = 0;
  tryAgain();
});
listen("rules", (rules) => {
  if (!rules || whyItMayNotRun() || rules === page.engine.rules) return;
  upgraded = true;
  stop();
  reloadWhenIdle(rules);
});
