// The link to the server. "Live" is a lease: a recent probe was answered, and the screen shows that answer.
// An open socket proves nothing, since after sleep one can stay open and never deliver.
import { announce, page } from "../page.js";
import { applyUpdate, shown } from "./screen.js";
import { hearTime } from "./time.js";

const PROBE_EVERY = 2000;
const PATIENCE = 4000;
const LEASE = 6500;
const SIGNED_OUT = 4401;

const loadedAt = Date.now();
let socket = null;
let socketHeardAt = 0;
let probedAt = 0;
let polling = false;
let confirmedAt = null;
let barred = null;

/** `state` is connecting, live, offline, signed-out or withheld; `age` is how old the screen may be. */
export function linkState() {
  const age = Math.abs(Date.now() - (confirmedAt ?? loadedAt));
  return { age, state: barred ?? (age > LEASE ? "offline" : confirmedAt ? "live" : "connecting") };
}

function hear({ now, update }, sentAt) {
  if (sentAt) hearTime(now, sentAt);
  barred = update?.withheld ? "withheld" : null;
  if (barred) return;
  if (update && update.version !== shown.version) {
    // It crossed with another update on the way here, so ask again from where the screen now is.
    if (update.base && update.base !== shown.version) return probe();
    if (!update.base && update.seq < shown.seq && sentAt < confirmedAt) return;
    applyUpdate(update);
  }
  if (sentAt) confirmedAt = sentAt;
  announce("link", linkState());
}

function connect() {
  const opened = new WebSocket(new URL(page.feed, location.href.replace(/^http/, "ws")));
  [socket, socketHeardAt] = [opened, Date.now()];
  opened.onopen = probe;
  opened.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    socketHeardAt = Date.now();
    hear(message, message.probe);
  };
  opened.onclose = ({ code }) => {
    if (code === SIGNED_OUT) barred = "signed-out";
    socket = null;
  };
}

function abandonSocket() {
  socket.onopen = socket.onmessage = socket.onclose = null;
  socket.close();
  socket = null;
}

async function poll() {
  const sentAt = Date.now();
  polling = true;
  try {
    const address = `${page.feed}?have=${encodeURIComponent(shown.version)}`;
    const reply = await fetch(address, { signal: AbortSignal.timeout(PATIENCE) });
    if (reply.status === 401) barred = "signed-out";
    else if (reply.ok) hear(await reply.json(), sentAt);
  } catch {
    // No answer, or a captive portal's page: the lease runs out and the screen says so.
  } finally {
    polling = false;
  }
}

export function probe() {
  probedAt = Date.now();
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ probe: probedAt, have: shown.version }));
  else if (!polling) poll();
}

function watch() {
  if (Math.abs(Date.now() - probedAt) >= PROBE_EVERY) {
    if (socket && Math.abs(Date.now() - socketHeardAt) > PATIENCE) abandonSocket();
    if (!socket) connect();
    probe();
  }
  announce("link", linkState());
}

export function startLink() {
  probedAt = Date.now();
  connect();
  setInterval(watch, 250);
  for (const wake of ["visibilitychange", "pageshow", "online", "focus"]) addEventListener(wake, watch);
}
