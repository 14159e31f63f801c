// @ts-check
// After the server is upgraded, this page holds the old rules. It reloads, but never under a hand or an alarm.
import { steady } from "../live/time.js";
import { items } from "../outbox/store.js";
import { listen, page } from "../page.js";

const HANDS_OFF = 30_000;
const RELOADED_FOR = "engine-reloaded-for";
let touchedAt = steady();

function someoneIsWorking() {
  const fields = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll("#note, :focus"));
  return (
    steady() - touchedAt < HANDS_OFF ||
    items().some((item) => item.incident === page.incident && !item.refusal) ||
    [...fields].some((field) => field.matches("input, textarea") && field.value) ||
    // A reloaded page cannot sound an alarm until it is tapped.
    Boolean(document.querySelector(".sheet:not([hidden]), .alert.alarm:not([hidden])"))
  );
}

/** Once for each version: two processes of different releases must not keep a page reloading. @param {string} rules */
export function reloadWhenIdle(rules) {
  listen("link", (/** @type {{ state: string }} */ { state }) => {
    if (state !== "live" || someoneIsWorking()) return;
    try {
      if (sessionStorage.getItem(RELOADED_FOR) === rules) return;
      sessionStorage.setItem(RELOADED_FOR, rules);
    } catch {
      return;
    }
    location.reload();
  });
}

for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (touchedAt = steady()), true);
