// @ts-check
// Has the service worker keep the engine's files, so that a board first opened with no link has them too.
import { recall } from "../outbox/store.js";
import { listen, page } from "../page.js";

const TRY_AGAIN_AFTER = 60_000;

/**
 * Downloads any that this device lacks. Call it only once a service worker is registered.
 * @returns {Promise<boolean>} whether it now holds them all
 */
export async function keepEngine() {
  const { active } = await navigator.serviceWorker.ready;
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
    active.postMessage("keep-engine", [port2]);
  });
}

/** @param {() => boolean} boardIsKept the board's own files come first */
export function keepEngineLater(boardIsKept) {
  if (!page.records || !page.engine) return;
  let wanted = true;
  navigator.serviceWorker.addEventListener("controllerchange", () => (wanted = true));
  listen("confirmed", async () => {
    // An engine that is starting is downloading these very files.
    const busy = document.documentElement.dataset.engine === "starting";
    if (!wanted || busy || !boardIsKept() || recall("engine-off", false)) return;
    wanted = false;
    if (!(await keepEngine())) setTimeout(() => (wanted = true), TRY_AGAIN_AFTER);
  });
}
