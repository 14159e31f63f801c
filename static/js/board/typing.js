// Half-typed text survives a reload, in its own form and under its own author.
import { isChanged } from "../live/morph.js";
import { forget, recall, remember } from "../outbox/store.js";
import { listen, on, page } from "../page.js";
import { isChoice } from "./fields.js";
import { openSheet, shutSheet, valuesOf } from "./sheets.js";

const key = `typing:${page.author.id}:${page.feed}`;
/** The forms that have been typed in since each was last sent. */
const touched = new Set();
let saved = "[]";

const fieldsOf = (form) => [
  ...form.querySelectorAll("input:not([type=hidden], [type=file]), textarea, select"),
];
const alike = (name) => [...document.forms].filter((form) => nameOf(form) === name);

function nameOf(form) {
  // A field named "id" hides the form's own.
  return JSON.stringify([
    form.closest(".sheet")?.id,
    form.getAttribute("id"),
    form.dataset.builds,
    JSON.parse(form.dataset.entry ?? "{}"),
  ]);
}

function draftOf(form) {
  const sheet = form.closest(".sheet");
  const differs = (field) => (isChoice(field) ? field.checked !== field.defaultChecked : isChanged(field));
  const typed = fieldsOf(form).flatMap((field, index) =>
    differs(field) ? [{ index, name: field.name, value: field.value, checked: field.checked }] : [],
  );
  const name = nameOf(form);
  return {
    name,
    nth: alike(name).indexOf(form),
    typed,
    sheet: sheet && { id: sheet.id, open: !sheet.hidden, values: valuesOf(sheet) },
  };
}

function save() {
  const drafts = [...touched]
    .filter((form) => form.isConnected)
    .map(draftOf)
    .filter(({ typed }) => typed.length);
  if (JSON.stringify(drafts) === saved) return;
  saved = JSON.stringify(drafts);
  if (drafts.length) remember(key, drafts);
  else forget(key);
}

function retype(form, { index, name, value, checked }) {
  const field = fieldsOf(form)[index];
  if (field?.name !== name || (isChoice(field) && field.value !== value)) return;
  Object.assign(field, isChoice(field) ? { checked } : { value });
  field.dispatchEvent(new Event("input", { bubbles: true }));
  if (!("savesItself" in form.dataset)) return;
  // The browser sees no change in what a script typed, and such a form has no button.
  field.addEventListener("blur", () => field.dispatchEvent(new Event("change", { bubbles: true })), {
    once: true,
  });
  field.focus();
}

function restore({ name, nth, typed, sheet }) {
  const form = alike(name)[nth];
  if (!form) return;
  if (sheet) openSheet(sheet.id.replace("sheet-", ""), sheet.values);
  typed.forEach((each) => retype(form, each));
  if (sheet && !sheet.open) shutSheet(form.closest(".sheet"));
}

function letGo(form) {
  touched.delete(form);
  save();
}

export function restoreTyping() {
  on("input", "form", (form) => {
    touched.add(form);
    save();
  });
  // What is in the outbox must not come back as typing too, and be recorded twice.
  listen("form-sent", letGo);
  on("reset", "form", letGo);
  on("submit", "form", save);
  listen("tick", save);
  const drafts = recall(key, []);
  forget(key);
  // Open sheets last, since each opening puts another away.
  drafts.sort((one, other) => Boolean(one.sheet?.open) - Boolean(other.sheet?.open)).forEach(restore);
}
