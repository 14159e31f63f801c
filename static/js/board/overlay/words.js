// Brings what was typed to the board's spelling, as far as a tablet can. The server has the last word.
import { callSign } from "../../units/call-signs.js";
import { tileOf } from "../../scene/tiles.js";

const tasks = new Map(Object.entries(JSON.parse(document.getElementById("task-labels").textContent)));
const SIDES = { a: "alpha", b: "bravo", c: "charlie", d: "delta" };
const SIDE = "(alpha|bravo|charlie|delta|[a-d])";
const FORMS = [
  [
    /^(?:floor|flr|fl|division|div) ?0*(\d+)$|^(\d+)(?:st|nd|rd|th)? ?(?:floor|flr|fl)$/,
    (number) => `floor ${number}`,
  ],
  [
    new RegExp(`^side ${SIDE}$|^${SIDE} side$|^(alpha|bravo|charlie|delta)$`),
    (side) => `side ${SIDES[side[0]]}`,
  ],
  [new RegExp(`^exp(?:osure)? ${SIDE}$|^${SIDE} exposure$`), (side) => `exposure ${SIDES[side[0]]}`],
  [/^(basement|bsmt|cellar)$/, () => "basement"],
  [/^(attic|roof|(?:hot|warm|cold) zone)$/, (place) => place],
];

export const taskLabel = (task) => tasks.get(task) ?? task;

/** Counted from the basement, where `top` is the highest floor in play. */
export function levelOf(place, top) {
  const floor = /^floor (\d+)$/.exec(place)?.[1];
  return floor
    ? Number(floor)
    : new Map([
        ["basement", 0],
        ["attic", top + 1],
        ["roof", top + 2],
      ]).get(place);
}

function placeNamed(text) {
  const plain = text.trim().toLowerCase();
  for (const [form, name] of FORMS) {
    const said = form.exec(plain)?.slice(1).find(Boolean);
    if (said) return name(said);
  }
  const isCalledSo = (target) =>
    [target.dataset.place, target.querySelector(".label").firstChild?.textContent.trim()].some(
      (name) => name?.toLowerCase() === plain,
    );
  return [...document.querySelectorAll(".target[data-place]")].find(isCalledSo)?.dataset.place ?? text;
}

function taskNamed(text) {
  const plain = (words) => words.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return [...tasks].find((names) => names.map(plain).includes(plain(text)))?.[0] ?? text;
}

const unitNamed = (text) => tileOf(callSign(text))?.dataset.unit ?? callSign(text);

/** An entry as the count reads it. */
export function tidied(entry) {
  const readers = {
    unit: unitNamed,
    crew: unitNamed,
    to: entry.kind === "attach" ? unitNamed : placeNamed,
    place: placeNamed,
    where: placeNamed,
    last_seen: placeNamed,
    task: taskNamed,
  };
  const tidy = Object.fromEntries(Object.entries(entry).filter(([, value]) => value != null && value !== ""));
  for (const [name, read] of Object.entries(readers))
    if (typeof tidy[name] === "string") tidy[name] = read(tidy[name]);
  return { ...tidy, at: Date.parse(entry.at), units: entry.units?.map?.(unitNamed) };
}
