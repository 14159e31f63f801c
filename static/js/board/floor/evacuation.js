// @ts-check
// An evacuation or a withdrawal as a plain tick list, with the order's words and its checklist.
import { copyOf, make } from "../../page.js";
import { button, clock, phrase, put, sentence, small, speak, timer } from "./parts.js";

/**
 * @typedef {import("./crews.js").Crew} Crew
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {import("./index.js").Floor} Floor
 */

/** @param {Floor} floor @param {Entry} order */
function drawOrder({ draft, facts }, { kind, units = [], to, at }) {
  const evacuates = kind === "evacuate";
  const name = evacuates ? "evacuation" : "withdrawal";
  const what = [sentence(name), units.length && `of ${units.join(", ")}`, to && `to ${to}`].filter(Boolean);
  const ban = evacuates && make("b", {}, "Nobody goes back in until the all-clear.");
  const given = { ...(units.length && { crews: units.join(", ") }), ...(to && { to }) };
  const [words, steps] = copyOf(`blank-${name}`).children;
  const sheet = copyOf("blank-orders");
  if (evacuates) sheet.replaceChildren();
  sheet.querySelector(".orders")?.classList.add("small");
  sheet.append(
    make("p", { class: "lead" }, `${what.join(" ")} ordered at ${clock(at)}, not sent yet. `, ban),
    speak(words, { ...facts.names, ...given }),
  );
  put(draft, "evacuation", sheet);
  put(draft, "order-steps", steps);
  if (evacuates) put(draft, "all-clear", copyOf("blank-all-clear"));
  const label = evacuates
    ? ["Evacuating ", make("small", {}, timer(at), " · no entry")]
    : ["Evacuate ", small("withdrawing")];
  put(draft, "evacuate-button", button({ class: "caution evacuate-button", opens: "evacuation" }, ...label));
}

/** @param {Crew} crew */
function leavingRow({ unit, inside, place, since }) {
  return make(
    "li",
    { class: "crew-row", "data-leaving": unit },
    make("p", {}, make("b", {}, unit), small(inside ? phrase(`${inside} inside`, sentence(place)) : "")),
    inside
      ? button({ class: "answer", record: { kind: "exit", unit, count: inside } }, `Out with ${inside}`)
      : make("span", { class: "answer done pending" }, `✓ Out ${clock(since)}`),
    button({ class: "writes other", opens: "exit", fill: { kind: "exit", unit } }, "Other"),
  );
}

/** @param {Floor} floor */
function drawTally({ draft, crews }) {
  const rows = draft.all("[data-leaving]").map(({ element }) => element);
  const left = rows.map((row) => crews.get(row.dataset.leaving)?.inside).filter(Boolean);
  const people = left.reduce((sum, inside) => sum + inside, 0);
  const words = people
    ? `Still inside: ${people} in ${left.length} ${left.length === 1 ? "crew" : "crews"}`
    : "Confirm who is out with a PAR";
  put(draft, "still-inside", make("h4", { class: "error" }, words));
}

/** Only the server ends an evacuation, so an unsent all-clear changes nothing here. @param {Floor} floor */
export function drawEvacuation(floor) {
  const { draft, entries, crews, facts } = floor;
  const orders = entries.filter(({ kind, amends }) => ["evacuate", "withdraw"].includes(kind) && !amends);
  const order = !facts.evacuatedAt && (orders.find(({ kind }) => kind === "evacuate") ?? orders.at(-1));
  if (order) drawOrder(floor, order);
  const everyone = facts.evacuatedAt || orders.some(({ units }) => !units?.length);
  let changed = Boolean(order);
  for (const [turn, crew] of [...crews.values()].entries()) {
    const id = `leaving-${crew.key}`;
    const row = draft.get(id)?.element;
    const told = everyone || orders.some(({ units }) => units.includes(crew.unit));
    const reported = crew.since || crew.inside !== crew.before;
    const ticked = reported && (row || (told && (crew.inside || crew.since >= orders[0]?.at)));
    if (!ticked && !(order && told && crew.inside)) continue;
    const place = draft.get(`tile-${crew.key}`).element.dataset.order;
    put(draft, "leaving", leavingRow(crew), { id, order: row?.dataset.order ?? `${place} ${turn}` });
    changed = true;
  }
  if (changed) drawTally(floor);
}
