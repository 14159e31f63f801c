// Buttons say what they do in their markup: `data-record`, `data-opens` with `data-fill`, `data-selects`, `data-shut`.
import { on } from "../page.js";
import { crewFill, deselect, select } from "./crew-bar.js";
import { record } from "./record.js";
import { openSheet, shutSheet, shutSheets } from "./sheets.js";

const DOUBLE_TAP = 700;
let last = {};

function wordsOn(button) {
  const copy = button.cloneNode(true);
  copy.querySelectorAll("small").forEach((aside) => aside.remove());
  return button.dataset.label ?? button.getAttribute("aria-label") ?? copy.textContent.trim();
}

/**
 * A gloved or hurried finger bounces. One MAYDAY or one exit must not become two. It goes by when the finger
 * landed, since a slow tablet hands over the second tap only after it has drawn the first.
 */
function isBounce(button, { timeStamp: at }) {
  const bounced = last.record === button.dataset.record && at - last.at < DOUBLE_TAP;
  last = { record: button.dataset.record, at };
  return bounced;
}

function valuesFor(button) {
  if (button.closest("#crew-bar")) return crewFill();
  if ("sameUnit" in button.dataset) return { unit: button.closest(".sheet").dataset.about };
  return JSON.parse(button.dataset.fill ?? "{}");
}

on("click", "[data-record], [data-opens], [data-selects], [data-shut]", (button, event) => {
  if (event.defaultPrevented) return;
  // Read first: recording redraws the button.
  const { record: entries, opens, selects, shut } = { ...button.dataset };
  const [sheet, values] = [button.closest(".sheet"), valuesFor(button)];
  const returns = Boolean(button.closest("#sheet-mayday, #sheet-evacuation, #crew-bar"));
  if (entries && !isBounce(button, event)) record(JSON.parse(entries), wordsOn(button));
  if (shut !== undefined) shutSheet(sheet);
  if (opens) {
    deselect();
    openSheet(opens, values, { returns });
  } else if (selects) {
    shutSheets("main", "wide", "over");
    select(selects);
  }
});
