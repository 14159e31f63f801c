// What shows an unsent entry without any counting: its line in the log, and a mark on its own control.
import { copyOf } from "../../page.js";
import { acknowledge } from "./alerts.js";
import { clock, sentence } from "./parts.js";
import { slotAt } from "./scene.js";

export function logRow(draft, { entry, label }, { turn, struck }) {
  const row = Object.assign(copyOf("blank-log-row"), { id: `log-${entry.id}` });
  const at = Date.parse(entry.at ?? entry.dispatched_at);
  // Above the server's rows, whenever it happened, so that nothing unsent is out of sight.
  row.dataset.order = `${-Number.MAX_SAFE_INTEGER} ${-turn}`;
  row.classList.toggle("struck", struck);
  row.querySelector("time").textContent = clock(at);
  row.querySelector(".said").textContent = label;
  draft.add("log", row);
}

function markBoxes(draft, isIt) {
  const unmarked = (element) =>
    [...element.querySelectorAll("[data-box]:not(.pending, .done, .said)")].filter((box) =>
      isIt(box.dataset.box),
    );
  // An order's step is both a line to say and a box of the checklist, in two fragments.
  for (let found; (found = draft.find((element) => unmarked(element).length));) {
    unmarked(draft.edit(found.element.id).element).forEach((box) => box.classList.add("pending"));
  }
}

function mark(draft, test) {
  draft.edit(draft.find(test)?.element.id)?.element.classList.add("pending");
}

function write(draft, id, selector, words) {
  const element = words && draft.edit(id)?.element.querySelector(selector);
  if (element) element.textContent = words;
}

function tick(draft, { mayday, unit, worksheet, step, member = 1, at }, { order }) {
  const ofAnEarlierOrder = ["evacuation", "withdrawal"].includes(worksheet) && at < order?.at;
  if (!ofAnEarlierOrder)
    markBoxes(draft, (name) => name === `${mayday ?? unit ?? worksheet}/${step}/${member}`);
}

const showMode = (draft, { mode }) => write(draft, "gauges", ".mode b", mode && sentence(mode));

const MARKS = {
  acknowledge,
  safety_step: tick,
  mode: showMode,
  all_clear: showMode,
  command: (draft, { unit }) => write(draft, "commander", "b", unit),
  details: (draft, { address }) => write(draft, "title", "h1", address),
  area: (draft, { place, hazard_zone: hazard }) => place && slotAt(draft, place, Boolean(hazard)),
  benchmark: (draft, { name, place }) => place || mark(draft, ({ dataset }) => dataset.benchmark === name),
  mayday_reopen: (draft, { mayday }) => draft.remove(`cleared-${mayday}`),
  door_out: (draft, { visit }) => mark(draft, ({ dataset }) => dataset.visit === visit),
  request(draft, entry, { maydays }) {
    const since = maydays.filter(({ at }) => entry.package === "next_alarm" && at <= entry.at);
    markBoxes(draft, (name) => since.some(({ id }) => name === `${id}/next_alarm/1`));
  },
};

export const markControl = (draft, entry, state) => MARKS[entry.kind]?.(draft, entry, state);
