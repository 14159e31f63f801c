// Dragging a tile to a place does what tapping one and then the other does.
// Pointer Events, because HTML drag and drop is unreliable under a finger.
import { on } from "../page.js";
import { select, sendTo } from "../board/crew-bar.js";
import { mayRecord } from "../board/record.js";

// A tap in a moving vehicle wanders a little.
const SLACK = 14;
let drag = null;

const targetAt = (event) => document.elementFromPoint(event.clientX, event.clientY)?.closest(".target");

function pointAt(target) {
  if (drag.over === target) return;
  drag.over?.classList.remove("dropping");
  target?.classList.add("dropping");
  drag.over = target;
}

function lift() {
  drag.ghost = drag.tile.cloneNode(true);
  drag.ghost.removeAttribute("id");
  drag.ghost.classList.add("ghost");
  document.body.append(drag.ghost);
}

function putDown() {
  pointAt(null);
  drag.ghost?.remove();
  drag = null;
}

on("pointerdown", "main :is(.tile, .crew-chip)", (tile, event) => {
  if (event.isPrimary && !event.button && mayRecord()) drag = { tile, x: event.clientX, y: event.clientY };
});

addEventListener("pointermove", (event) => {
  if (!drag || !event.isPrimary) return;
  if (!drag.ghost && Math.hypot(event.clientX - drag.x, event.clientY - drag.y) < SLACK) return;
  if (!drag.ghost) lift();
  drag.ghost.style.translate = `${event.clientX}px ${event.clientY}px`;
  pointAt(targetAt(event));
});

addEventListener("pointerup", (event) => {
  if (!drag || !event.isPrimary) return;
  const { tile, ghost } = drag;
  const target = ghost && targetAt(event);
  putDown();
  if (!target || target.contains(tile)) return;
  select(tile.dataset.unit);
  sendTo(target);
});

addEventListener("pointercancel", () => drag && putDown());
// Chromium takes a quick drag for a fling, and would swallow the next tap as the one that stops it.
document
  .querySelector("main")
  .addEventListener("touchmove", (event) => drag?.ghost && event.cancelable && event.preventDefault(), {
    passive: false,
  });
