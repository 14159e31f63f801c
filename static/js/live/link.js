// The link to the server. "Live" is a lease: a recent probe was answered, and the screen shows that answer.
// An open socket proves nothing, since after sleep one can stay open and never deliver.
import { recall } from "../outbox/store.js";
import { announce, kept, listen, page } from "../page.js";
import { applyUpdate, shown } from "./screen.js";
import { hearTime, now, steady } from "./time.js";

const PROBE_EVERY = 2000;
const PATIENCE = 4000;
const SLOW_DOWNLOAD = 15_000;
const LEASE = 6500;
const SIGNED_OUT = 4401;

// A kept page is as old as the last answer that vouched for it.
export const VOUCHED = `as-of:${page.incident ?? page.feed}`;
const vouched = kept && recall(VOUCHED, null);
const keptAsOf = () => (vouched?.version === (kept.version ?? shown.version) ? vouched : kept).asOf;
const loadedAt = steady() - (kept ? now() - keptAsOf() : 0);
let socket = null;
let socketHeardAt = 0;
let probedAt = 0;
let socketAnswers = false;
let confirmedAt = null;
let updatedAt = 0;
let barred = null;

/** `state` is connecting, live, offline, signed-out or withheld; `age` is how old the screen may be. */
export function linkState() {
  const age = Math.abs(steady() - (confirmedAt ?? loadedAt));
  const lapsed = age > LEASE || (kept && !confirmedAt);
  return { age, state: barred ?? (lapsed ? "offline" : confirmedAt ? "live" : "connecting") };
}

/** Resolves once the page is live, or known not to be. Large downloads wait for that. @returns {Promise<void>} */
export function linkIsKnown() {
  return new Promise((resolve) => {
    const look = () => linkState().state !== "connecting" && resolve();
    listen("link", look);
    look();
  });
}

function hear({ now: serverTime, update, rules }, sentAt, heardAt) {
  announce("rules", rules);
  if (sentAt) hearTime(serverTime, sentAt, heardAt);
  barred = update?.withheld ? "withheld" : null;
  if (barred) return;
  if (update && update.version !== shown.version) {
    // It crossed with another update on the way here, so ask again from where the screen now is.
    if (update.base && update.base !== shown.version) return probe();
    // A busy server answers in any order. Only a question asked since can show that it went back to a backup.
    if (!update.base && update.seq < shown.seq && sentAt < Math.max(confirmedAt, updatedAt)) return;
    // A link that stalls and recovers inside the lease fails no probe before this answer.
    if (confirmedAt && steady() - Math.max(confirmedAt, updatedAt) > PATIENCE) announce("missed");
    updatedAt = steady();
    // Only a server that no longer knows what the screen shows sends the whole of it.
    if (!update.base || update.seq < shown.seq) announce("interrupted");
    announce("update", update);
    applyUpdate(update);
  }
  if (sentAt > confirmedAt) {
    const regained = linkState().state === "offline";
    confirmedAt = sentAt;
    announce("confirmed", { regained });
  }
  announce("link", linkState());
}

function connect() {
  const opened = new WebSocket(new URL(page.feed, location.href.replace(/^http/, "ws")));
  [socket, socketHeardAt] = [opened, steady()];
  opened.onopen = probeSocket;
  opened.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    [socketHeardAt, socketAnswers] = [steady(), true];
    hear(message, message.probe);
  };
  opened.onclose = ({ code }) => {
    if (code === SIGNED_OUT) barred = "signed-out";
    if (socketAnswers) announce("interrupted");
    [socket, socketAnswers] = [null, false];
  };
}

function abandonSocket() {
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  [socket, socketAnswers] = [null, false];
}

const isAnswer = (answer) => Number.isFinite(answer.now) && "update" in answer;

/** early.js asked from the page as it was served, so its answer says nothing of a screen that has moved on. */
function hearEarly(early) {
  const fresh = early && steady() - early.sentAt < PATIENCE && shown.version === page.version && !confirmedAt;
  if (fresh && !kept && !barred && isAnswer(early.answer)) hear(early.answer, early.sentAt, early.heardAt);
}

/** Polls may overlap: one that was sent into a dead link must not delay the next. */
async function poll() {
  const [sentAt, giveUp] = [steady(), new AbortController()];
  const unanswered = setTimeout(() => giveUp.abort(), PATIENCE);
  setTimeout(() => giveUp.abort(), SLOW_DOWNLOAD);
  try {
    const reply = await fetch(`${page.feed}?have=${encodeURIComponent(shown.version)}`, {
      signal: giveUp.signal,
      cache: "no-store",
    });
    clearTimeout(unanswered);
    if (reply.status === 401) barred = "signed-out";
    const answer = reply.ok && (await reply.json());
    if (isAnswer(answer)) hear(answer, sentAt);
  } catch {
    // No answer, or a captive portal's page: the lease runs out and the screen says so.
    if (sentAt > confirmedAt) announce("missed");
  }
}

function probeSocket() {
  if (socket?.readyState === WebSocket.OPEN)
    socket.send(JSON.stringify({ probe: steady(), have: shown.version }));
}

export function probe() {
  probedAt = steady();
  probeSocket();
  // Some proxies let a socket open and then pass nothing through it.
  if (!socketAnswers) poll();
}

function watch() {
  if (Math.abs(steady() - probedAt) >= PROBE_EVERY) {
    if (socket && Math.abs(steady() - socketHeardAt) > PATIENCE) abandonSocket();
    if (!socket) connect();
    probe();
  }
  announce("link", linkState());
}

export function startLink() {
  announce("link-starting", hearEarly);
  connect();
  // Over HTTP, which answers in one round trip where a new socket takes three.
  probe();
  setInterval(watch, 250);
  for (const wake of ["visibilitychange", "pageshow", "online", "focus"]) addEventListener(wake, watch);
}
