// @ts-check
// What shows an unsent entry without any counting: its line in the log, and a mark on its own control.
import { copyOf } from "../../page.js";
import { clock, phrase, put, sentence } from "./parts.js";

/**
 * @typedef {import("./entries.js").Entry} Entry
 * @typedef {import("./entries.js").Item} Item
 * @typedef {import("../../live/screen.js").Draft} Draft
 */

/** @param {Draft} draft @param {Item} item @param {number} turn @param {string} [remark] */
export function addLogRow(draft, { entry, label }, turn, remark) {
  const row = copyOf("blank-log-row");
  row.querySelector("time").textContent = clock(Date.parse(entry.at ?? entry.dispatched_at));
  row.querySelector(".said").textContent = label;
  row.querySelector("small").textContent = phrase("not sent yet", remark);
  // Above the server's rows, whenever it happened, so that nothing unsent is out of sight.
  return put(draft, "log", row, { id: `log-${entry.id}`, order: `${-Number.MAX_SAFE_INTEGER} ${-turn}` })
    .element;
}

const POSTED = ["assign", "status"];

/** @param {Draft} draft @param {Item[]} items @param {Entry[]} standing */
export function drawLog(draft, items, standing) {
  const struck = new Set(standing.filter(({ kind }) => kind === "strike").map(({ entry }) => entry));
  for (const [turn, item] of items.entries()) {
    // An exit and the crew's next post are one tap under one label. Two rows would read as two exits.
    const before = items[turn - 1];
    if (before?.entry.kind === "exit" && before.label === item.label && POSTED.includes(item.entry.kind))
      continue;
    // A radio line's words stand or fall with the entry that they gave.
    if (item.entry.kind !== "radio" || !struck.has(item.entry.id)) addLogRow(draft, item, turn);
  }
  for (const id of struck) draft.edit(`log-${id}`)?.element.classList.add("pending", "struck");
}

/** @param {Draft} draft @param {(element: HTMLElement) => boolean} isIt */
function mark(draft, isIt) {
  draft
    .edit(draft.all("*").find(({ element }) => isIt(element))?.element.id)
    ?.element.classList.add("pending");
}

/** @param {Draft} draft @param {string} id @param {string} selector @param {string} [words] */
function write(draft, id, selector, words) {
  const element = words && draft.edit(id)?.element.querySelector(selector);
  if (element) element.textContent = words;
}

/** An order's step is both a line to say and a box of the checklist, in two fragments. @param {Draft} draft */
function tickBox(draft, { mayday, unit, worksheet, step, member = 1 }) {
  const box = `[data-box="${CSS.escape(`${mayday ?? unit ?? worksheet}/${step}/${member}`)}"]:not(.done, .said)`;
  for (const { element } of draft.all("*").filter((each) => each.element.querySelector(box))) {
    for (const each of draft.edit(element.id).element.querySelectorAll(box)) each.classList.add("pending");
  }
}

/** Silences each alert whose Acknowledge asks for nothing more. @param {Draft} draft @param {Entry[]} given */
function acknowledge(draft, given) {
  const isGiven = ({ code, unit, about }) =>
    given.some(
      (entry) =>
        entry.code === code &&
        (!about || !entry.about || entry.about === about) &&
        (code === "mayday" || entry.unit === (unit ?? undefined)),
    );
  for (const { element } of given.length ? draft.all(".alert") : []) {
    const asked = element.querySelector(".acknowledge")?.getAttribute("data-record");
    if (asked && [JSON.parse(asked)].flat().every(isGiven))
      draft.edit(element.id).element.classList.add("pending", "acknowledged");
  }
}

/** @type {Record<string, (draft: Draft, entry: any) => unknown>} */
const MARKS = {
  safety_step: tickBox,
  mode: (draft, { mode }) => write(draft, "gauges", ".mode b", sentence(mode)),
  command: (draft, { unit }) => write(draft, "commander", "b", unit),
  details: (draft, { address }) => write(draft, "title", "h1", address),
  benchmark: (draft, { name, place }) => place || mark(draft, ({ dataset }) => dataset.benchmark === name),
  door_out: (draft, { visit }) => mark(draft, ({ dataset }) => dataset.visit === visit),
  request(draft, entry) {
    for (const { element } of entry.package === "next_alarm" ? draft.all(".mayday", "maydays") : []) {
      if (Number(element.querySelector("time")?.dataset.since) <= entry.at)
        tickBox(
          draft,
          /** @type {any} */ ({ mayday: element.id.replace("mayday-", ""), step: "next_alarm" }),
        );
    }
  },
};

/** @param {import("./index.js").Floor} floor */
export function markControls({ draft, entries }) {
  acknowledge(
    draft,
    entries.filter(({ kind }) => kind === "acknowledge"),
  );
  const orderedAt = entries.findLast(({ kind }) => ["evacuate", "withdraw"].includes(kind))?.at;
  const ofAnEarlierOrder = ({ worksheet, at }) =>
    ["evacuation", "withdrawal"].includes(worksheet) && at < orderedAt;
  for (const entry of entries)
    if (!ofAnEarlierOrder(/** @type {any} */ (entry))) MARKS[entry.kind]?.(draft, entry);
}
