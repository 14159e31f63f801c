// A dispatch page pasted on an open board. The server reads it, and the entries go as one act that Undo takes back.
import { clearComplaints, complain } from "../board/fields.js";
import { record } from "../board/record.js";
import { shutSheet } from "../board/sheets.js";
import { on } from "../page.js";
import { ask } from "../ask.js";

let warnedOf = null;

function objection(answer, text) {
  if (!answer) return "The server cannot be reached to read this. Type its call signs above.";
  if (!answer.entries) return answer.message?.replace(/^text: /, "") ?? "This could not be read.";
  if (!answer.entries.length) return "Everything on that page is already on the board.";
  if (answer.other_address && warnedOf !== text) {
    warnedOf = text;
    return `That page is for ${answer.other_address}. Tap again to add its units here all the same.`;
  }
  return null;
}

on("submit", "#paste-page", async (form, event) => {
  event.preventDefault();
  const [field, button] = [form.elements.text, form.querySelector("button")];
  const text = field.value;
  button.disabled = true;
  const answer = await ask("page", { text });
  button.disabled = false;
  clearComplaints(form);
  const sentence = objection(answer, text);
  if (sentence) return complain(form, null, sentence);
  const entries = answer.entries.filter(({ kind }) => !(answer.other_address && kind === "details"));
  record(entries, `${entries.flatMap(({ unit }) => unit ?? []).join(", ") || "Page"} added`);
  form.reset();
  shutSheet(form.closest(".sheet"));
});
