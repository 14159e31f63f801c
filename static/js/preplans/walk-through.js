// @ts-check
// Edits a preplan. Each change goes to the draft first, and leaves it only when the server has saved it.
import { make, on, page, setText } from "../page.js";
import { Editor } from "../plan/editor.js";
import { draft, isEmpty, isStored, keep } from "./draft.js";
import { sendNextFile, waitingFiles, whenFilesAreChosen } from "./files.js";
import { NotSent, post } from "./posting.js";

const AFTER_TYPING = 600;
const BETWEEN_TRIES = 4000;
const STROKES_AT_ONCE = 20;

const form = /** @type {HTMLFormElement} */ (document.getElementById("walk-through"));
const status = document.getElementById("saved");
/** The changes that the server would not take. They wait for their author. */
const held = new WeakSet();
let [timer, trouble] = [0, ""];
let sending = Promise.resolve();

const editor = new Editor(document.querySelector(".preplan-drawing"), (entries) => {
  draft.strokes.push(...entries);
  editor.showWaiting(draft.strokes);
  changed(0);
});

/** @param {string} name */
const field = (name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
const toSend = () => Object.entries(draft.fields).filter(([, change]) => !held.has(change));

function showStatus() {
  const [unsent, faults] = [toSend().length + draft.strokes.length, form.querySelectorAll("[aria-invalid]")];
  const fragile = waitingFiles.length || !isStored();
  let words = unsent || waitingFiles.length ? "Saving…" : "Saved";
  if (trouble)
    words = `Not saved yet. ${trouble} ${fragile ? "Keep this page open." : "It is kept on this tablet."}`;
  else if (faults.length)
    words = `Not saved: ${[...faults].map((each) => form.querySelector(`[for="${each.id}"]`).textContent).join(", ")}`;
  setText(status, words);
  status.toggleAttribute("data-unsaved", Boolean(trouble || faults.length));
}

/** With no words, takes the complaint away. @param {string} name @param {string} [words] @param {Element[]} buttons */
function complain(name, words, ...buttons) {
  const said = words ? [make("p", { class: "error" }, words), ...buttons] : [];
  form.querySelector(`[data-trouble-with="${name}"]`).replaceChildren(...said);
  if (words) field(name).setAttribute("aria-invalid", "true");
  else field(name).removeAttribute("aria-invalid");
}

/** @param {string} name @param {string} theirs @param {number} revision */
function askWhichToKeep(name, theirs, revision) {
  complain(
    name,
    `Someone else has changed this to “${theirs}”.`,
    make("button", { type: "button", "data-keeps": name, "data-since": revision }, "Keep mine"),
    make("button", { type: "button", "data-drops": name }, "Take theirs"),
  );
}

/** @param {boolean} finished */
async function sendDraft(finished) {
  const [sent, strokes] = [toSend(), draft.strokes.slice(0, STROKES_AT_ONCE)];
  const body = { device: draft.device, fields: Object.fromEntries(sent), strokes, finished };
  const { ok, text } = await post(form.getAttribute("action"), JSON.stringify(body));
  if (!ok) throw new NotSent("The server cannot take it.");
  const { errors, theirs, revision, refused, plan } = JSON.parse(text);
  // A field that was typed in meanwhile has a newer change, which is still to go.
  for (const [name, change] of sent.filter(([name, change]) => draft.fields[name] === change)) {
    if (name in theirs) askWhichToKeep(name, theirs[name], revision);
    else complain(name, errors[name]);
    if (name in theirs || name in errors) held.add(change);
    else delete draft.fields[name];
  }
  draft.strokes.splice(0, strokes.length);
  keep();
  if (strokes.length) setText(document.getElementById("plan-refused"), refused.join(" "));
  if (plan) editor.replace(plan);
  editor.showWaiting(draft.strokes);
}

/** @param {boolean} finished */
async function sendEverything(finished) {
  try {
    while (toSend().length || draft.strokes.length || waitingFiles.length)
      await (toSend().length || draft.strokes.length ? sendDraft(false) : sendNextFile());
    if (finished) await sendDraft(true);
    trouble = "";
  } catch (fault) {
    trouble = fault instanceof NotSent ? fault.message : "The server cannot take it.";
    sendIn(BETWEEN_TRIES);
  }
  showStatus();
}

/** One request at a time, so that an older value never lands on a newer. */
const send = (finished = false) => (sending = sending.then(() => sendEverything(finished)));

/** @param {number} wait */
function sendIn(wait) {
  clearTimeout(timer);
  timer = setTimeout(() => send(), wait);
}

/** @param {number} wait */
function changed(wait) {
  keep();
  showStatus();
  sendIn(wait);
}

/** @param {string} name @param {number} [since] */
function note(name, since = draft.fields[name]?.since ?? page.revision) {
  draft.fields[name] = { value: field(name).value, since };
  changed(AFTER_TYPING);
}

on("input", "#walk-through [name]", ({ name }) => note(name));
on("submit", "#walk-through", (_, event) => event.preventDefault());
on("click", "[data-keeps]", ({ dataset }) => note(dataset.keeps, Number(dataset.since)));
on("click", "[data-drops]", ({ dataset }) => {
  delete draft.fields[dataset.drops];
  keep();
  location.reload();
});
on("click", "#checked-today", () => {
  for (const [name, value] of Object.entries({ checked_on: page.today, checked_by: page.user })) {
    field(name).value = value;
    note(name);
  }
});
on("click", "#done", async (link, event) => {
  event.preventDefault();
  await send(true);
  if (isEmpty() && !trouble) location.assign(link.href);
  else /** @type {HTMLElement} */ (form.querySelector("[aria-invalid]"))?.focus();
});
// The draft would be sent at the next visit, but until then no incident would have it.
addEventListener("beforeunload", (event) => {
  if ((trouble && !isEmpty()) || waitingFiles.length || !isStored()) event.preventDefault();
});
addEventListener("online", () => sendIn(0));
document.addEventListener("visibilitychange", () => document.hidden && send());
whenFilesAreChosen(() => changed(0));

/** On a slow link the form can be filled in before this script arrives. @param {Element} control */
function wasTouched(control) {
  if (!(control instanceof HTMLSelectElement)) {
    const { value, defaultValue } = /** @type {HTMLInputElement} */ (control);
    return value !== defaultValue;
  }
  return (
    control.selectedIndex !==
    Math.max(
      0,
      [...control.options].findIndex((each) => each.defaultSelected),
    )
  );
}

for (const control of form.querySelectorAll("[name]"))
  if (wasTouched(control)) note(control.getAttribute("name"));
for (const [name, { value }] of Object.entries(draft.fields)) {
  if (field(name)) field(name).value = value;
  else delete draft.fields[name];
}
editor.showWaiting(draft.strokes);
if (!isEmpty()) changed(0);
