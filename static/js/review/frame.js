// Puts a frame of the replay on the board, and holds every clock at the moment shown.
import { sumUp } from "../alerts/causes.js";
import { setClocks } from "../live/clocks.js";
import { timeOfDay } from "../live/time.js";
import { on, page, setText } from "../page.js";
import { showCrews } from "../plan/views.js";
import { keepFitting } from "../scene/fit.js";

const dayOf = new Intl.DateTimeFormat("en-US", { timeZone: page.zone, month: "short", day: "numeric" });
const slotsOf = (root) =>
  [...root.querySelectorAll("[data-slot]")].filter((slot) => !slot.parentNode.closest("[data-slot]"));
const slots = new Map(slotsOf(document).map((slot) => [slot.dataset.slot, { slot, html: slot.innerHTML }]));

/** Only what changed is replaced, so each column keeps its scroll position. */
export function drawFrame(html) {
  for (const wanted of slotsOf(new DOMParser().parseFromString(html, "text/html"))) {
    const held = slots.get(wanted.dataset.slot);
    if (held.html === wanted.innerHTML) continue;
    held.html = wanted.innerHTML;
    held.slot.replaceChildren(...wanted.childNodes);
  }
  disarm();
  keepFitting();
}

function disarm() {
  for (const control of document.querySelectorAll(
    ".sheet-body :is(input, select, textarea, button), #alerts button",
  ))
    control.disabled = true;
}

export function holdClocks(moment) {
  // An instant in a fragment is rounded, and may be a millisecond either side of the moment.
  setClocks([document.body], Math.min(moment, page.closedAt ?? moment), 1);
  showCrews();
  const alerts = document.getElementById("alerts");
  alerts.classList.toggle("crowded", sumUp(alerts).length > 3);
  setText(document.getElementById("moment"), timeOfDay(moment));
  setText(document.getElementById("day"), `· ${dayOf.format(moment)}`);
}

on("click", 'header.top [data-opens], [data-opens="preplan"]', (button) => {
  const sheet = document.getElementById(`sheet-${button.dataset.opens}`);
  if (!sheet) return;
  for (const other of document.querySelectorAll(".sheet")) other.hidden = other !== sheet || !other.hidden;
});
on("click", ".sheet > header [data-shut]", (button) => button.closest(".sheet").setAttribute("hidden", ""));
disarm();
