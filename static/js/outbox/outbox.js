// Every entry is written here first, then sent in order until the server answers for it by its id.
import { announce, listen, newId, page } from "../page.js";
import { now } from "../live/time.js";
import { items, put, recall, remember, remove } from "./store.js";

const PATIENCE = 4000;
const RETRY_AFTER = 1000;
const device = recall("device", newId());
remember("device", device);

let sending = false;
let failedAt = 0;
let lastTap = 0;

export const unsent = () => items().filter((item) => !item.refusal);
export const refused = () => items().filter((item) => item.refusal);

/** Queues entries for this page's incident, and returns them with their ids and times. */
export function queue(entries, label) {
  let turn = items().at(-1)?.turn ?? 0;
  const stamped = entries.map((fields) => {
    // Taps keep their order even if the estimate of the server's clock steps back between them.
    lastTap = Math.max(now(), lastTap + 1);
    const entry = { id: newId(), at: new Date(lastTap).toISOString(), ...fields };
    put({ incident: page.incident, author: page.author.id, entry, label, turn: ++turn, queuedAt: Date.now() });
    return entry;
  });
  announce("outbox");
  send();
  return stamped;
}

export function retry(item) {
  put({ ...item, refusal: undefined });
  announce("outbox");
  send();
}

export function discard(id) {
  remove(id);
  announce("outbox");
}

async function post({ incident, author, entry }) {
  const reply = await fetch(`/api/v1/incidents/${incident}/entries`, {
    method: "POST",
    body: JSON.stringify(entry),
    signal: AbortSignal.timeout(PATIENCE),
    headers: {
      "Content-Type": "application/json",
      // Read now, because signing in again changes it.
      "X-CSRFToken": /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "",
      "X-Device": device,
      "X-Author": author,
    },
  });
  return { status: reply.status, answer: await reply.json() };
}

/** Whether the server gave a final answer. Anything else, a portal's 200 included, means "outcome unknown". */
async function deliver(item) {
  const { status, answer } = await post(item).catch(() => ({}));
  if (answer?.id === item.entry.id) {
    remove(item.entry.id);
    announce("delivered", { ...item, seq: answer.seq });
    return true;
  }
  if ([403, 404, 409, 413, 422].includes(status) && answer?.message && answer.code !== "csrf") {
    put({ ...item, refusal: answer });
    announce("refused", { ...item, refusal: answer });
    return true;
  }
  return false;
}

async function send() {
  if (sending) return;
  sending = true;
  try {
    for (let [item] = unsent(); item; [item] = unsent()) {
      if (!(await deliver(item))) break;
      announce("outbox");
    }
  } finally {
    [sending, failedAt] = [false, Date.now()];
  }
}

export function startOutbox() {
  listen("link", () => Math.abs(Date.now() - failedAt) >= RETRY_AFTER && send());
  addEventListener("storage", () => announce("outbox"));
  send();
}
