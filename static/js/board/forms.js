// A form with `data-entry` records that entry with its fields added; one with `data-builds` names a builder.
import { linkState } from "../live/link.js";
import { isChanged, markSent, markUnsent } from "../live/morph.js";
import { discard } from "../outbox/outbox.js";
import { announce, listen, on } from "../page.js";
import { Complaint, clearComplaints, complain, isChoice, read } from "./fields.js";
import { record } from "./record.js";
import { fillIn, openSheet, shutSheet, valuesOf } from "./sheets.js";

const FORM = "form[data-entry], form[data-builds]";
// How long a sheet stays up to hear a refusal. After that the refusal is shown above the log instead.
const WAIT_FOR_ANSWER = 800;
// For a form with `data-patient`: one that is often refused, and never urgent.
const LONG_WAIT = 6000;

/** By name, functions from a form to `{ entries, label, labels? }`. They throw a Complaint for bad input. */
export const builders = {};
/** Forms whose entries are on their way, each with the ids still unanswered. */
const waiting = new Map();

const fieldsOf = (form) => [...form.querySelectorAll("input[name], select[name], textarea[name]")];

function buildEntry(form, submitter) {
  const entry = JSON.parse(form.dataset.entry);
  const changesOnly = "changesOnly" in form.dataset;
  const fields = fieldsOf(form).filter((field) => field.checked || !isChoice(field));
  for (const field of changesOnly ? fields.filter(isChanged) : fields) {
    if (field.name === submitter?.name) continue;
    const value = read(field);
    if (value !== undefined) entry[field.name] = value;
    else if (field.required) throw new Complaint(field, "This is needed.");
    else if ("clears" in form.dataset) entry.clear = [...(entry.clear ?? []), field.name];
  }
  if (submitter?.name) entry[submitter.name] = read(submitter);
  const saysNothing = changesOnly && JSON.stringify(entry) === JSON.stringify(JSON.parse(form.dataset.entry));
  const chosen =
    entry.kind === "area"
      ? entry.place
      : submitter?.name
        ? submitter.firstChild.textContent.trim()
        : entry.text;
  return {
    entries: saysNothing ? [] : [entry],
    label: [form.dataset.label, chosen].filter(Boolean).join(": "),
  };
}

function finish(form) {
  clearTimeout(waiting.get(form)?.timer);
  waiting.delete(form);
  if (!("changesOnly" in form.dataset)) form.reset();
  if (!("stays" in form.dataset)) shutSheet(form.closest(".sheet"));
}

function submit(form, submitter) {
  if (waiting.has(form)) return;
  clearComplaints(form);
  let built;
  try {
    built = (builders[form.dataset.builds] ?? buildEntry)(form, submitter);
  } catch (fault) {
    if (!(fault instanceof Complaint)) throw fault;
    complain(form, fault.field, fault.message);
    fault.field.focus();
    return;
  }
  if ("changesOnly" in form.dataset) fieldsOf(form).forEach(markSent);
  const ids = record(built.entries, built.label, built.labels).map((entry) => entry.id);
  announce("form-sent", form);
  // The note bar and a form that saves itself must be ready for the next words at once.
  if ("savesItself" in form.dataset) return;
  const wait = "patient" in form.dataset ? LONG_WAIT : WAIT_FOR_ANSWER;
  if (!ids.length || !form.closest(".sheet") || linkState().state !== "live" || form.dataset.thenOpens)
    finish(form);
  else
    waiting.set(form, { ids: new Set(ids), several: ids.length > 1, timer: setTimeout(finish, wait, form) });
  if (form.dataset.thenOpens) openSheet(form.dataset.thenOpens);
}

// Opened again before the server has answered, a sheet must take the next entry, and not shut under the finger.
listen("sheet-opened", (sheet) => {
  for (const form of [...waiting.keys()].filter(
    (each) => sheet.contains(each) && !("stays" in each.dataset),
  )) {
    clearTimeout(waiting.get(form).timer);
    waiting.delete(form);
    if (!("changesOnly" in form.dataset)) form.reset();
    fillIn(form, valuesOf(sheet));
  }
});

const formAwaiting = (id) => [...waiting.keys()].find((form) => waiting.get(form).ids.has(id));

listen("delivered", ({ entry }) => {
  const form = formAwaiting(entry.id);
  if (form && waiting.get(form).ids.delete(entry.id) && !waiting.get(form).ids.size) finish(form);
});

listen("refused", ({ entry, refusal }) => {
  const form = formAwaiting(entry.id);
  // The rest of a batch is recorded, so sending its form again would record them twice.
  if (!form || waiting.get(form).several) return;
  clearTimeout(waiting.get(form).timer);
  waiting.delete(form);
  discard(entry.id); // The form still holds it.
  fieldsOf(form).forEach(markUnsent);
  const field = fieldsOf(form).findLast((each) => each.name === refusal.field);
  complain(form, field, field ? refusal.message.replace(`${refusal.field}: `, "") : refusal.message);
});

// The browser's own check would show a bubble that vanishes, and would not know that a button gave the value.
on("click", `:is(${FORM}) button`, (button) => (button.form.noValidate = true));
on("submit", FORM, (form, event) => {
  event.preventDefault();
  submit(form, event.submitter);
});
on("change", "form[data-saves-itself]", (form) => submit(form));
on("reset", FORM, clearComplaints);

// Left to the browser, Enter would press the first button, which may be a head count of 1.
on("keydown", `:is(${FORM}) input`, (field, event) => {
  if (event.key !== "Enter" || event.isComposing) return;
  event.preventDefault();
  const buttons = [...field.form.querySelectorAll("button:not([type=button])")];
  const button = buttons.find((each) => each.matches(".primary")) ?? buttons.find((each) => !each.name);
  if (button) submit(field.form, button);
});

// Nothing on a sheet is required, so a second tap on a chip takes it back.
let chosenChip = null;
on("pointerdown", ".chip input", (chip) => (chosenChip = chip.checked ? chip : null));
on("click", ".chip input[type=radio]", (chip) => {
  if (chip === chosenChip && !chip.closest("fieldset").querySelector("[checked]")) chip.checked = false;
  chosenChip = null;
});
