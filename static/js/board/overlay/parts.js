// What the overlay's drawings share. A part is `{ id, slot, order, shows, draw }`: it is drawn only where what
// it `shows` differs from what the server's facts give, so everything else stays as the server drew it.
import { timeOfDay } from "../../live/time.js";
import { make } from "../../page.js";

export const MINUTE = 60_000;
export const clock = (instant) => timeOfDay(instant).slice(0, 5);
export const timer = (since, style) => make("time", { "data-since": since, "data-style": style });
export const small = (words, kind) => make("small", { class: kind }, words);
export const phrase = (...words) => words.filter(Boolean).join(" · ");
export const sentence = (words) => words.charAt(0).toUpperCase() + words.slice(1);

export function listing(words) {
  const all = [...new Set(words)];
  return [all.slice(0, -1).join(", "), all.at(-1)].filter(Boolean).join(" and ");
}

/** Users' text as a part of an id or a slot's name. */
export const keyFor = (text) =>
  `new-${Array.from(text, (letter) => letter.codePointAt(0).toString(36)).join("-")}`;
export const keyOf = (crew) => crew.key ?? keyFor(crew.unit);

export function placeLabel(place = "") {
  return /^(side|exposure) /.test(place)
    ? place.replace(/\b[a-z]/g, (letter) => letter.toUpperCase())
    : sentence(place);
}

export function button({ record, opens, fill, ...attributes }, ...words) {
  const json = (value) => value && JSON.stringify(value);
  return make(
    "button",
    {
      type: "button",
      ...attributes,
      "data-record": json(record),
      "data-opens": opens,
      "data-fill": json(fill),
    },
    ...words,
  );
}

/** Fills in the blanks of a profile's words for the radio. */
export function speak(root, names) {
  for (const line of root.querySelectorAll("q")) {
    line.textContent = sentence(line.textContent.replace(/\{(\w+)\}/g, (_blank, name) => names[name] ?? ""));
  }
  return root;
}

export function drawChanges(draft, before, after) {
  const served = new Map(before.map((part) => [part.id, JSON.stringify([part.order, part.shows])]));
  for (const { id, slot, order, shows, draw } of after) {
    const same = served.get(id) === JSON.stringify([order, shows]);
    served.delete(id);
    if (same) continue;
    const element = Object.assign(draw(shows, draft.get(id)?.element.cloneNode(true)), { id });
    element.dataset.order = (order ?? [0]).map(Number).join(" ");
    draft.add(slot, element);
  }
  for (const id of served.keys()) draft.remove(id);
}
