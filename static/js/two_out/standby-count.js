// @ts-check
// A crew that is put on RIC or two-out with no number stands by at once, and the board then asks how many.
import { addTo } from "../board/record.js";
import { shutSheet } from "../board/sheets.js";
import { copyOf, listen, on } from "../page.js";
import { ask } from "../board/questions.js";

/** @typedef {Record<string, any>} Entry */

const TASKS = ["two_out", "ric"];
const sheet = document.getElementById("sheet-standby-count");
const list = sheet.querySelector("[data-question]");
/** The order that each row asks about. @type {Map<Element, Entry>} */
const orders = new Map();

/** The crew bar has its own way to ask. @param {Entry} entry */
function barAsks({ unit }) {
  const bar = document.querySelector('#crew-bar:not([hidden]):has([data-step="standby"]:not([hidden]))');
  return bar?.querySelector('[data-crew="unit"]').textContent === unit;
}

/** @param {Entry[]} entries */
function askAbout(entries) {
  const uncounted = entries.filter(
    (entry) =>
      entry.kind === "assign" && TASKS.includes(entry.task) && entry.count == null && !barAsks(entry),
  );
  if (!uncounted.length) return;
  if (sheet.hidden) {
    orders.clear();
    list.replaceChildren();
  }
  for (const entry of uncounted) {
    const row =
      [...orders].find(([, order]) => order.unit === entry.unit)?.[0] ?? copyOf("blank-standby-count");
    row.querySelector("b").textContent = entry.unit;
    if (!row.isConnected) list.append(row);
    orders.set(row, entry);
  }
  // The question of who is out matters more.
  if (document.getElementById("sheet-who-is-out").hidden) ask("standby-count");
}

on("click", "#sheet-standby-count [data-number]", (button) => {
  const [row, count] = [button.closest("li"), Number(button.dataset.number)];
  const order = orders.get(row);
  orders.set(row, addTo(order, { count }, `${order.unit} stands by with ${count}`));
  for (const other of row.querySelectorAll("button")) other.classList.toggle("primary", other === button);
  if ([...orders.values()].every((each) => each.count != null)) shutSheet(sheet);
});

// After the tap's own work, which may bring up the crew bar's question or put a sheet away.
listen("recorded", (entries) => queueMicrotask(() => askAbout(entries)));
listen("undone", () => shutSheet(sheet));
