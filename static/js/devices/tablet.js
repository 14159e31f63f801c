// Keeps a tablet on its board: awake, able to reopen it, and warned where it could not.
import { linkIsKnown, linkState } from "../live/link.js";
import { allStored } from "../outbox/store.js";
import { page } from "../page.js";
import { isKept, keepCopies } from "./copies.js";
import { keepEngineLater } from "./engine-files.js";
import { canInstall, install } from "./install.js";
import { stayAboveKeyboard } from "./keyboard.js";
import { stayWithoutLink } from "./stay.js";

function keepAwake() {
  let held = null;
  async function hold() {
    if (document.hidden || (held && !held.released)) return;
    held = { released: false };
    held = await navigator.wakeLock.request("screen").catch(() => null);
  }
  // The lock ends whenever the page is hidden, and Safari grants one only after a tap.
  for (const type of ["visibilitychange", "click"]) document.addEventListener(type, hold);
  hold();
}

function warnBeforeLeaving(event) {
  if (!allStored() || (linkState().state === "offline" && !isKept())) event.preventDefault();
}

export function equipTablet() {
  linkIsKnown().then(install);
  if (canInstall) {
    keepCopies();
    keepEngineLater(isKept);
  }
  if (!page.incident) return;
  stayAboveKeyboard();
  stayWithoutLink();
  if (navigator.wakeLock) keepAwake();
  addEventListener("beforeunload", warnBeforeLeaving);
}
