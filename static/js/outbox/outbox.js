// Every entry is written here first, then sent in order until the server answers for it by its id.
// Two tabs need no lock: each sends only the oldest item, and the server takes an id once.
import { request } from "../ask.js";
import { announce, listen, newId, page } from "../page.js";
import { now, steady } from "../live/time.js";
import { giveUpOn, noteDelivered } from "./journals.js";
import { checkJournal, compared, needsCheck } from "./resend.js";
import { noteSent } from "./sent.js";
import { items, put, recall, remember, remove } from "./store.js";

const PATIENCE = 4000;
const PATIENCE_FOR_CHECK = 1500;
const RETRY_AFTER = 1000;
const SMALL_STEP = 5000;
const FAULTS_BEFORE_PASSING = 3;
export const device = recall("device", newId());
remember("device", device);

let attempt = null;
let triedAt = 0;
let lastTap = 0;
let hindrance = null;
/** How many times the server has failed on each entry, by id. */
const faults = new Map();

export const unsent = () => items().filter((item) => !item.refusal);
export const refused = () => items().filter((item) => item.refusal);
/** The code of what the server last said stops all sending, such as `other_author`. */
export const heldUpBy = () => hindrance;

function add(item) {
  const turn = (items().at(-1)?.turn ?? 0) + 1;
  put({ author: page.author.id, authorName: page.author.name, turn, queuedAt: Date.now(), ...item });
}

/** Taps keep their order when the estimate of the server's clock is refined, but follow a real correction. */
function timeOfTap() {
  const time = now();
  lastTap = time <= lastTap && lastTap - time < SMALL_STEP ? lastTap + 1 : time;
  return new Date(lastTap).toISOString();
}

function changed() {
  announce("outbox");
  send();
}

/** Queues entries under one label, or one each, and returns them with their ids and times. */
export function queue(entries, label, incident = page.incident) {
  const stamped = entries.map((fields) => ({ id: newId(), ...fields, at: fields.at ?? timeOfTap() }));
  stamped.forEach((entry, n) => add({ incident, entry, label: Array.isArray(label) ? label[n] : label }));
  announce("queued", stamped);
  changed();
  return stamped;
}

/** Queues the start of an incident, ahead of its entries. */
export function queueStart(details) {
  add({ incident: details.id, entry: details, label: "Incident started", starts: true });
  changed();
}

export function retry(item) {
  put({ ...item, refusal: undefined });
  changed();
}

export function discard(id) {
  giveUpOn(id);
  remove(id);
  announce("outbox");
}

async function post({ incident, author, entry, starts }) {
  const giveUp = (attempt = new AbortController());
  setTimeout(() => giveUp.abort(), PATIENCE);
  const address = starts ? "/api/v1/incidents" : `/api/v1/incidents/${incident}/entries`;
  const reply = await request(address, entry, {
    signal: giveUp.signal,
    headers: { "X-Device": device, "X-Author": author },
  });
  const fromProxy =
    reply.status === 413 ? { code: "too_large", message: "It is too long to send." } : undefined;
  return { status: reply.status, answer: await reply.json().catch(() => fromProxy) };
}

function refuse(item, refusal) {
  const { id, dispatched_at: dispatchedAt, address } = item.entry;
  if (item.starts && Object.keys(item.entry).length > 2) {
    // Every entry of the incident waits on its start, so it goes again without what was refused.
    put({ ...item, entry: { id, dispatched_at: dispatchedAt } });
    if (address) queue([{ kind: "details", address }], "Address", id);
  } else if (items().some((each) => each.entry.id === id)) {
    put({ ...item, refusal });
    announce("refused", { ...item, refusal });
  }
}

/** Whether the server gave a final answer. Anything else, a portal's 200 included, means "outcome unknown". */
async function deliver(item) {
  const { id } = item.entry;
  const { status, answer } = await post(item).catch(() => ({}));
  hindrance =
    status === 401 || answer?.code === "csrf" ? answer?.code : status >= 500 ? "server_fault" : null;
  if (status === 500) faults.set(id, (faults.get(id) ?? 0) + 1);
  // Another tab may have sent it again first, with a `seen` of its own.
  if (answer?.id === id || (item.again && answer?.code === "id_in_use")) {
    noteDelivered({ ...item, seq: answer.seq });
    noteSent({ ...item, seq: answer.seq });
    remove(id);
    announce("delivered", { ...item, seq: answer.seq });
    return true;
  }
  const final = [400, 403, 404, 409, 413, 422].includes(status) && answer?.message && !hindrance;
  if (final) refuse(item, answer);
  else compared.clear();
  return Boolean(final);
}

/** What a restored server has lost must go ahead of what is waiting. No entry waits long to find that out. */
async function checkFirst(incident) {
  const giveUp = (attempt = new AbortController());
  setTimeout(() => giveUp.abort(), PATIENCE_FOR_CHECK);
  await checkJournal(incident, giveUp.signal).catch(reportError);
}

async function send() {
  if (attempt) return;
  // One entry that the server keeps failing on must not hold back a MAYDAY. It stays, and is tried each round.
  const [passed, checked] = [new Set(), new Set()];
  const next = () => unsent().find((item) => !passed.has(item.entry.id));
  try {
    for (let item = next(); item; item = next()) {
      if (!checked.has(item.incident) && needsCheck(item.incident)) {
        checked.add(item.incident);
        await checkFirst(item.incident);
      } else if (await deliver(item)) announce("outbox");
      else if (
        hindrance === "server_fault" &&
        !item.starts &&
        faults.get(item.entry.id) >= FAULTS_BEFORE_PASSING
      )
        passed.add(item.entry.id);
      else break;
    }
  } finally {
    [attempt, triedAt] = [null, steady()];
  }
}

export function startOutbox() {
  listen("link", () => steady() - triedAt >= RETRY_AFTER && send());
  // What was sent into the dead link would hold the rest until its time ran out.
  listen("confirmed", ({ regained }) => regained && (attempt ? attempt.abort() : send()));
  listen("requeued", changed);
  addEventListener("storage", ({ key }) => (key ?? "outbox:").startsWith("outbox:") && announce("outbox"));
  send();
}
