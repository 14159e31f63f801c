// @ts-check
// A dispatch page pasted on an open board. The server reads it, the sheet shows what was read, and one tap records
// that as one act, which Undo takes back.
import { ask } from "../ask.js";
import { clearComplaints, complain } from "../board/fields.js";
import { record } from "../board/record.js";
import { shutSheet } from "../board/sheets.js";
import { on, setText } from "../page.js";

/** @typedef {{ entries: any[], words: string, trouble?: string, elsewhere?: string }} Reading */

const TYPING_PAUSE = 250;
const DETAILS = { address: "Address", town: "Town", call_type: "Call", box: "Box", number: "Number" };
let timer = 0;

const unitsIn = (/** @type {any[]} */ entries) => entries.flatMap(({ unit }) => unit ?? []).join(", ");

/** @param {string} trouble @returns {Reading} */
const unread = (trouble) => ({ entries: [], words: "", trouble });

/** @param {string} text @returns {Promise<Reading>} */
async function read(text) {
  const answer = await ask("page", { text });
  if (!answer) return unread("The server cannot be reached to read this. Type its call signs above.");
  if (!answer.entries) return unread(answer.message?.replace(/^text: /, "") ?? "This could not be read.");
  if (!answer.entries.length) return unread("Everything on that page is already on the board.");
  const elsewhere = answer.other_address;
  const entries = answer.entries.filter(({ kind }) => !(elsewhere && kind === "details"));
  const details = entries.find(({ kind }) => kind === "details") ?? {};
  const sentences = [
    elsewhere && `That page is for ${elsewhere}.`,
    unitsIn(entries) ? `Adds ${unitsIn(entries)}.` : "Adds no unit.",
    ...Object.entries(DETAILS).map(([name, label]) => details[name] && `${label}: ${details[name]}.`),
  ];
  return { entries, elsewhere, words: sentences.filter(Boolean).join(" ").replaceAll("_", " ") };
}

/** @param {HTMLFormElement} form @param {Reading} reading */
function show(form, { words, trouble, elsewhere }) {
  clearComplaints(form);
  if (trouble) complain(form, null, trouble);
  setText(form.querySelector("[role=status]"), words);
  setText(form.querySelector("button"), elsewhere ? "Add them here anyway" : "Take its units");
  form.querySelector("button").classList.toggle("caution", Boolean(elsewhere));
}

on("input", "#paste-page textarea", (field) => {
  const { form, value } = field;
  clearTimeout(timer);
  show(form, unread(""));
  if (!value.trim()) return;
  timer = setTimeout(async () => {
    const reading = await read(value);
    if (field.value === value) show(form, reading);
  }, TYPING_PAUSE);
});

// It is read again, since one of its units may have arrived meanwhile. Only what was on the screen is recorded.
on("submit", "#paste-page", async (form, event) => {
  event.preventDefault();
  clearTimeout(timer);
  const [text, button] = [form.elements.text.value, form.querySelector("button")];
  const seen = form.querySelector("[role=status]").textContent;
  button.disabled = true;
  const reading = await read(text);
  button.disabled = false;
  if (form.elements.text.value !== text) return;
  if (reading.trouble || reading.words !== seen) return show(form, reading);
  record(reading.entries, `${unitsIn(reading.entries) || "Page"} added`);
  form.reset();
  shutSheet(form.closest(".sheet"));
});

on("reset", "#paste-page", (form) => show(form, unread("")));
