// Chooses the facts to count from. To undo an entry that the server has counted, it goes back to before it.
import { served, servedIn, shown } from "../../live/screen.js";
import { device } from "../../outbox/outbox.js";
import { lastSent } from "../../outbox/sent.js";
import { items } from "../../outbox/store.js";
import { listen, page } from "../../page.js";
import { countOn, standing } from "./count.js";
import { tidied } from "./words.js";

const MOST_KEPT = 60;
/** For each of this page's latest entries, by id, the server's `{ seq, facts }` when it was tapped. */
const tappedOn = new Map();

const parsed = new WeakMap();

function factsIn(element) {
  if (!parsed.has(element)) parsed.set(element, JSON.parse(element.value));
  return parsed.get(element);
}

/** What it holds is shared with later callers, so none may change it. */
export function servedFacts() {
  const facts = servedIn("facts").map(factsIn);
  const crews = facts
    .filter((each) => each.unit)
    .map((crew) => ({ ...crew, place: served(`tile-${crew.key}`).getAttribute("data-at") || undefined }));
  return { ...facts.find((each) => !each.unit), crews: crews.sort((one, other) => one.order - other.order) };
}

/** This device's entries that the board includes, oldest first. */
function ownOnBoard() {
  const own = [...lastSent(), ...items()].filter((item) => item.incident === page.incident);
  const withSeq = own
    .map(({ entry, seq }) => [seq ?? shown.recorded.get(entry.id), entry])
    .filter(([seq]) => seq <= shown.seq);
  return [...new Map(withSeq)]
    .sort(([one], [other]) => one - other)
    .map(([seq, entry]) => ({ seq, entry: tidied(entry) }));
}

export function reckon(facts, entries) {
  const unsent = new Set(entries.map(({ id }) => id));
  const revised = entries
    .map((entry) => (entry.kind === "strike" ? entry.entry : entry.replaces))
    .filter((id) => id && !unsent.has(id));
  if (!revised.length) return countOn(facts, entries, { device });
  const own = ownOnBoard();
  const [earliest] = revised
    .map((id) => tappedOn.get(id) ?? { seq: -Infinity })
    .sort((one, other) => one.seq - other.seq);
  const since = own.filter(({ seq }) => seq > earliest.seq).map(({ entry }) => entry);
  // Exact only if nobody else has written since, and nothing since reaches further back.
  const selfContained = since.every((entry) =>
    [entry.kind === "strike" && entry.entry, entry.replaces].every(
      (id) => !id || since.some((other) => other.id === id),
    ),
  );
  if (since.length === shown.seq - earliest.seq && selfContained)
    return countOn(earliest.facts, [...since, ...entries], { device });
  const recorded = own.map(({ entry }) => entry);
  const stillStands = standing([...recorded, ...entries]);
  return countOn(facts, entries, {
    device,
    takenBack: standing(recorded).filter((entry) => !stillStands.includes(entry)),
  });
}

listen("queued", (entries) => {
  const board = { seq: shown.seq, facts: servedFacts() };
  entries.forEach(({ id }) => tappedOn.set(id, board));
  [...tappedOn.keys()].slice(0, -MOST_KEPT).forEach((id) => tappedOn.delete(id));
});
