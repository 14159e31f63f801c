// The panel above the field: what Enter will record, and what the line may have meant.
import { timeOfDay } from "../live/time.js";
import { hideCompletions } from "./completion.js";
import { showChoices } from "./one-key.js";

const [panel, will, offers] = ["radio-reading", "radio-will", "radio-offers"].map((id) =>
  document.getElementById(id),
);
let drawn = "";

function element(tag, textContent, kind) {
  const made = Object.assign(document.createElement(tag), { textContent });
  if (kind) made.dataset.kind = kind;
  return made;
}

function offerButton({ entry, words }, index) {
  const button = Object.assign(element("button", words, entry.kind), { type: "button" });
  button.dataset.offer = index;
  return button;
}

export function showReading(lead, reading) {
  panel.classList.remove("behind");
  panel.hidden = false;
  // Drawing the same again would take a button from under a finger.
  const same = JSON.stringify([
    lead,
    reading.words,
    reading.offers.map((offer) => offer.words),
    reading.choices,
    reading.held,
    reading.entries[0]?.at?.slice(0, 16),
  ]);
  if (drawn === same) return;
  drawn = same;
  const at = reading.entries[0]?.at;
  will.replaceChildren(
    element("small", at ? `${lead}, at ${timeOfDay(Date.parse(at)).slice(0, 5)}` : lead),
    ...reading.words.map((words, index) => element("b", words, reading.entries[index].kind)),
    ...(reading.held ?? []).map(({ entry, words }) => element("b", words, entry.kind)),
    ...(reading.remark ? [element("small", reading.remark)] : []),
  );
  showChoices(reading.choices ?? []);
  const buttons = reading.offers.map(offerButton);
  offers.replaceChildren(...(buttons.length ? [element("small", "Only if it is so ( ↑ )"), ...buttons] : []));
}

/** The words have changed, and what is shown is of the older ones. */
export const markBehind = () => panel.classList.add("behind");

export function hidePanel() {
  hideCompletions();
  panel.hidden = true;
  drawn = "";
  will.replaceChildren();
  offers.replaceChildren();
  showChoices([]);
}

export const offerButtons = () => [...offers.querySelectorAll("button")];
