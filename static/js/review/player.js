// Keeps the board at the moment wanted. A frame is fetched only when that moment passes an entry.
import { announce, page } from "../page.js";
import { drawFrame, holdClocks } from "./frame.js";

const PATIENCE = 20_000;
const changes = [...new Set([...page.steps.happened, ...page.steps.known])].sort((one, other) => one - other);
const frameOf = ({ at, view }) => `${view} ${changes.findLastIndex((change) => change <= at)}`;

export const wanted = { at: page.at, view: document.getElementById("deck").elements.view.value };
let drawn = frameOf(wanted);
let fetching = false;

export const queryFor = ({ at, view }) =>
  `?at=${new Date(at).toISOString()}${view === "known" ? "&view=known" : ""}`;

export function seek(change) {
  Object.assign(wanted, change);
  wanted.at = Math.round(Math.min(Math.max(wanted.at, page.start), page.end));
  announce("sought");
  catchUp();
}

async function fetchFrame(moment) {
  // A lapsed sign-in is a redirect, and must not be drawn as a board.
  const reply = await fetch(page.frames + queryFor(moment), {
    redirect: "error",
    signal: AbortSignal.timeout(PATIENCE),
  });
  if (!reply.ok) throw new Error(reply.statusText);
  return reply.text();
}

/** The clocks move only with their frame, so the board never shows one moment under another's time. */
async function catchUp() {
  if (fetching) return;
  const moment = { ...wanted };
  if (frameOf(moment) !== drawn) {
    fetching = true;
    const html = await fetchFrame(moment).catch(() => null);
    fetching = false;
    if (html === null) return announce("unanswered");
    drawFrame(html);
    drawn = frameOf(moment);
  }
  holdClocks(moment.at);
  announce("shown");
  if (moment.at !== wanted.at || moment.view !== wanted.view) catchUp();
}

// The server folds what command knew only once. Asking for the end of it now spares a later step the wait.
fetchFrame({ at: page.end, view: "known" }).catch(() => null);
