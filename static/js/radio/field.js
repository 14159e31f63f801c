// The field: a preview while typing, Enter to record, and the offers.
import { shown as board } from "../live/screen.js";
import { now } from "../live/time.js";
import { listen, on } from "../page.js";
import { showCompletions } from "./completion.js";
import { enter, stillReading } from "./lines.js";
import { hidePanel, markBehind, showReading } from "./panel.js";
import { readLine } from "./reader.js";
import { recordReading } from "./recording.js";
import { soundsLikeMayday } from "./unread.js";

const TYPING_PAUSE = 60;
const OFFERS_STAY = 30_000;

export const field = document.getElementById("note");
/** What the panel shows: `{ text, reading, seq }` of the words in the field, or `{ line, reading, queued }` once recorded. */
let showing = null;
let asked = 0;
let timer;

const typed = () => field.value.trim();
const thisLine = () => ({ text: typed(), at: new Date(now()).toISOString() });

export function putAway() {
  clearTimeout(timer);
  asked += 1;
  showing = null;
  hidePanel();
}

function withNoLink(text) {
  const kinds = soundsLikeMayday(text) ? ["mayday", "note"] : ["note"];
  const words = kinds.map((kind) => (kind === "note" ? "Note, to be read when the link is back" : "MAYDAY"));
  return { entries: kinds.map((kind) => ({ kind })), words, offers: [] };
}

async function preview() {
  const [text, turn, { seq }] = [typed(), ++asked, board];
  await stillReading();
  const reading = await readLine(text);
  if (turn !== asked) return;
  showing = { text, reading, seq };
  showReading(reading ? "Enter records" : "No link. Enter records", reading ?? withNoLink(text));
}

function previewSoon() {
  if (!typed()) return putAway();
  clearTimeout(timer);
  asked += 1;
  if (showing?.line) putAway();
  if (showing?.text !== typed()) markBehind();
  timer = setTimeout(preview, TYPING_PAUSE);
}

function clear() {
  field.value = "";
  putAway();
}

on("input", "#note", previewSoon);
// After the preview's own handler, which may put the last line's panel away.
on("input", "#note", showCompletions);
listen("drawn", () => showing?.text && showing.seq !== board.seq && previewSoon());
for (const type of ["queued", "engine"]) listen(type, () => showing?.text && previewSoon());

on("submit", "#radio-line", (_form, event) => {
  event.preventDefault();
  const line = thisLine();
  if (!line.text) return;
  const previewed = showing?.text === line.text ? showing.reading : null;
  clear();
  enter(line, previewed);
});

// After a fast Enter nobody has seen the offers, so they stay a while. An offered MAYDAY is also an alert.
listen("radio-recorded", ({ line, reading, queued, again }) => {
  const offered = reading.offers.length || reading.choices?.length;
  if (typed() || !(offered || again)) return;
  putAway();
  showing = { line, reading, queued };
  showReading("Recorded", reading);
  timer = setTimeout(putAway, offered ? OFFERS_STAY : OFFERS_STAY / 6);
});
listen("undone", () => showing?.line && putAway());

/** Records an offer, or one of a note's choices, in the note's place. */
function take({ entry, words, byKey }) {
  const { text, line, reading, queued } = showing;
  if (!line && text !== typed()) return;
  const answers = (held) =>
    held.kind === "possible_mayday" && entry.kind === "mayday" && held.unit === entry.unit;
  if (line) {
    const [note, offer] = [queued.find((each) => each.kind === "note")?.id, queued.find(answers)?.id];
    // It is confirmed now: a crew that was "coming out" is out from this tap.
    recordReading(
      { ...thisLine(), text: line.text },
      { entries: [offer ? { ...entry, offer } : entry], words: [words] },
      note ? [note] : [],
    );
  } else {
    const sure = reading.entries
      .map((each, index) => [each, reading.words[index]])
      .filter(([each]) => each.kind !== "note");
    const all = [...sure, [entry, words]];
    enter(thisLine(), {
      entries: all.map(([each]) => each),
      words: all.map(([, each]) => each),
      offers: [],
      held: reading.held?.filter((each) => !answers(each.entry)),
    });
  }
  clear();
  // From the keyboard only: a focused field would bring up a tablet's keyboard.
  if (byKey) field.focus();
}

on("click", "[data-offer]", (button, event) =>
  take({ ...showing.reading.offers[button.dataset.offer], byKey: !event.detail }),
);
listen("radio-chosen", take);

// The panel lies over the board, so it goes when a hand moves there, and comes back with the field.
on(
  "click",
  "body",
  (_body, event) => event.target.isConnected && !event.target.closest("#radio-line, .sheet") && putAway(),
);
on("focusin", "#note", () => typed() && !showing && previewSoon());
