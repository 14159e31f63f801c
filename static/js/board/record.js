// Recording an act, and taking it back.
import { shown } from "../live/screen.js";
import { queue } from "../outbox/outbox.js";
import { recall, remember } from "../outbox/store.js";
import { announce, listen, on, page, setText } from "../page.js";

const ACTS_KEPT = 20;
const DOUBLE_TAP = 600;
const actsKey = `acts:${page.author.id}:${page.incident}`;
const undoButton = document.getElementById("undo");
let acts = recall(actsKey, []);
let undoneAt = -Infinity;

/** The last seq that this screen has drawn. Good news covers nothing beyond it. */
export const seenSoFar = () => shown.drawnSeq;
const withSeen = (entry) => ({ ...entry, seen: entry.seen ?? shown.drawnSeq });

export const isClosed = () => Boolean(document.getElementById("closed"));
export const mayRecord = (kind) => page.records && (!isClosed() || kind === "reopen");

function keepActs(kept) {
  showActs(kept.slice(-ACTS_KEPT));
  remember(actsKey, acts);
}

function showActs(kept) {
  acts = kept;
  if (!undoButton) return;
  undoButton.disabled = !acts.length;
  setText(undoButton.firstElementChild, acts.length ? `↶ Undo: ${acts.at(-1).label}` : "↶ Undo");
}

/** Functions from an act's entries to those that may be recorded now. Each asks about what it holds back. */
export const sieves = [];

/**
 * Records one act, of one entry or several, which one Undo takes back. Returns the entries as queued.
 * `labels` gives each entry words of its own, for while it is pending.
 */
export function record(entries, words, labels) {
  const given = [entries].flat();
  if (!given.length || !mayRecord(given[0].kind)) return [];
  const list = sieves.reduce((act, sieve) => sieve(act), given).map(withSeen);
  if (!list.length) return [];
  const label =
    list.length === 1 && list[0].unit && !words.includes(list[0].unit) ? `${list[0].unit} ${words}` : words;
  const queued = queue(list, labels ? list.map((entry) => labels[given.indexOf(entry)] ?? label) : label);
  keepActs([...acts, { label, ids: queued.map((entry) => entry.id) }]);
  announce("recorded", queued);
  return queued;
}

/** Adds to the act just recorded, such as an entry's head count. Undo still takes back the whole act. */
export function addTo(entry, fields, label) {
  const { id, ...same } = entry;
  return queue([{ replaces: id, ...same, ...fields }], label)[0];
}

on("click", "#undo", (_button, { timeStamp }) => {
  if (timeStamp - undoneAt < DOUBLE_TAP || !mayRecord("strike")) return;
  undoneAt = timeStamp;
  const { label, ids } = acts.at(-1);
  const strikes = [...ids].reverse().map((entry) => ({ kind: "strike", entry, reason: "undone" }));
  announce("recorded", queue(strikes, `Undo: ${label}`));
  keepActs(acts.slice(0, -1));
  announce("undone");
});

// What was never recorded has nothing to undo.
listen("refused", ({ entry }) => {
  const without = acts.map((act) => ({ ...act, ids: act.ids.filter((id) => id !== entry.id) }));
  keepActs(without.filter((act) => act.ids.length));
});
// Another tab of this board shares the one list, so that neither undoes an act twice.
addEventListener("storage", ({ key }) => key === actsKey && showActs(recall(actsKey, [])));
showActs(acts);
