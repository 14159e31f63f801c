// @ts-check
// Watches for a server that was restored from an older backup, and says what it still lacks.
import { journalOf, journals, keepJournal, noteShown } from "../outbox/journals.js";
import { checkJournal, compared } from "../outbox/resend.js";
import { announce, listen, make, page, setHidden, setText } from "../page.js";
import { linkState } from "./link.js";
import { shown } from "./screen.js";
import { steady } from "./time.js";

/** @typedef {import("../outbox/journals.js").Journal} Journal */

const RETRY_AFTER = 1000;
const WHILE_CHANGING = 5000;
const WHILE_QUIET = 60_000;
const entries = (/** @type {number} */ count) => `${count} ${count === 1 ? "entry" : "entries"}`;
/** A board answers for its own journal, and the list for all of them. */
const onThisPage = () => (page.incident ? [journalOf(page.incident)] : journals());

/** The incidents that must be checked before the page may say "Live". @type {Set<string>} */
const doubted = new Set();
/** When each was last asked about. @type {Map<string, number>} */
const askedAt = new Map();
/** @type {Set<string>} */
const asking = new Set();
/** @type {Map<string, HTMLElement>} */
const notices = new Map();
let doubts = 0;

/** What the page says in place of "Live", if anything. */
export function shortOfLive() {
  if (onThisPage().some(({ missing, wentBack }) => missing.length || wentBack?.lost)) return "incomplete";
  return doubted.size ? "connecting" : undefined;
}

function doubt() {
  doubts += 1;
  askedAt.clear();
  compared.clear();
  onThisPage().forEach(({ incident }) => doubted.add(incident));
}

/** @param {string} incident */
async function check(incident) {
  const asked = doubts;
  asking.add(incident);
  askedAt.set(incident, steady());
  try {
    const cleared = (await checkJournal(incident)) && asked === doubts && doubted.delete(incident);
    // Or the header would say so only at the link's next look, a quarter of a second on.
    if (cleared) announce("link", linkState());
  } finally {
    asking.delete(incident);
  }
}

function checkWhatIsDue() {
  for (const incident of new Set([...doubted, ...journals().map((each) => each.incident)])) {
    const { fresh, missing, wentBack } = journalOf(incident);
    const urgent = doubted.has(incident) || wentBack?.lost;
    const wait = urgent
      ? RETRY_AFTER
      : missing.length || Object.keys(fresh).length
        ? WHILE_CHANGING
        : WHILE_QUIET;
    if (!asking.has(incident) && Math.abs(steady() - (askedAt.get(incident) ?? -Infinity)) >= wait)
      check(incident);
  }
}

/** The missing entries that this device holds. @param {Journal} journal */
function heldHere({ missing, sent }) {
  const lacking = new Set(missing);
  return sent.filter(({ entry }) => lacking.has(entry.id));
}

/** @param {Journal} journal */
function wordsFor(journal) {
  const { incident, opening, missing, wentBack } = journal;
  const here = heldHere(journal);
  const theirs = here.filter(({ authorName }) => authorName !== page.author.name);
  const names = [...new Set(theirs.map(({ authorName }) => authorName))].join(" and ");
  const [own, others] = [here.length - theirs.length, missing.length - here.length];
  const address = /** @type {any} */ (opening)?.address ?? "An incident";
  return [
    `${incident === page.incident ? "The" : `${address}: the`} server went back to an older copy.`,
    wentBack?.lost && "It does not have this incident.",
    own && `It still lacks ${entries(own)} from this tablet.`,
    !own && wentBack?.resent && `This tablet sent ${entries(wentBack.resent)} again.`,
    theirs.length && `${entries(theirs.length)} will be sent again when ${names} signs in here.`,
    others && `Still missing: ${entries(others)} from other devices.`,
    missing.length
      ? "The count may be wrong: take a PAR."
      : !wentBack?.lost && "All that this tablet saw is back.",
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * Another device may never come back, so its entries can be given up. This tablet's cannot.
 * @param {string} incident
 */
function dismiss(incident) {
  const journal = journalOf(incident);
  const missing = heldHere(journal).map(({ entry }) => entry.id);
  keepJournal({ ...journal, missing, wentBack: missing.length ? journal.wentBack : undefined });
  showNotices();
}

/** @param {string} incident */
function noticeFor(incident) {
  const button = make("button", { type: "button" });
  const notice = make("div", { class: "went-back" }, make("p", { role: "alert" }), button);
  button.addEventListener("click", () => dismiss(incident));
  notices.set(incident, notice);
  document.querySelector(page.incident ? "body > main" : ".incidents")?.before(notice);
  return notice;
}

function showNotices() {
  const restored = onThisPage().filter(({ wentBack }) => wentBack);
  notices.forEach((notice, id) => setHidden(notice, !restored.some(({ incident }) => incident === id)));
  for (const journal of restored) {
    const [words, button] = (notices.get(journal.incident) ?? noticeFor(journal.incident)).children;
    const others = journal.missing.length - heldHere(journal).length;
    setText(words, wordsFor(journal));
    setText(button, others ? "Go on without them" : "OK");
    setHidden(button, journal.wentBack?.lost || (journal.missing.length && !others));
  }
}

export function watchForRestore() {
  let before = "connecting";
  doubt();
  listen("interrupted", doubt);
  listen("link", (/** @type {{ state: string }} */ { state }) => {
    if (state !== before && before !== "connecting") doubt();
    before = state;
    // The screen of a journal in doubt may be of the old one or the new.
    if (page.incident && state === "live" && !doubted.size) noteShown(page.incident, shown.recorded);
    if (state !== "signed-out") checkWhatIsDue();
    showNotices();
  });
}
