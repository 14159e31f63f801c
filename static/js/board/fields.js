// Reads a form's fields, and puts a sentence beside one that is wrong.
import { now, readTime } from "../live/time.js";
import { make } from "../page.js";

export const LONGEST_TEXT = 4000;

export const isChoice = (field) => ["radio", "checkbox"].includes(field.type);
export const unitChip = (unit) =>
  make("label", { class: "chip" }, make("input", { type: "checkbox", value: unit }), make("span", {}, unit));

export class Complaint extends Error {
  constructor(field, sentence) {
    super(sentence);
    this.field = field;
  }
}

function readNumber(field, text) {
  const [least, most] = [Number(field.dataset.least ?? 0), Number(field.dataset.most ?? 99)];
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  throw new Complaint(field, `Give a whole number from ${least} to ${most}.`);
}

function readInstant(field, text) {
  const { near } = field.dataset;
  // Left as it was, it keeps its fraction of a second, and so its order among its neighbours.
  if (near && text === field.defaultValue) return near;
  const instant = readTime(text, near ? Date.parse(near) : undefined);
  if (Number.isNaN(instant))
    throw new Complaint(field, "Give a 24-hour time such as 14:05, or minutes ago such as 8.");
  if (instant > now() + 60_000) throw new Complaint(field, "That time has not come yet.");
  return new Date(instant).toISOString();
}

/** A field's value in the type that `data-read-as` names, or undefined if it is empty. */
export function read(field) {
  const text = field.value.trim();
  if (!text) return undefined;
  if ([...text].length > LONGEST_TEXT) throw new Complaint(field, `The most is ${LONGEST_TEXT} characters.`);
  // In a place's box, "13" is a floor.
  if (field.getAttribute("list") === "places" && field.name !== "door" && /^[1-9]\d{0,2}$/.test(text))
    return `floor ${text}`;
  const readers = { number: readNumber, time: readInstant, boolean: () => text === "true" };
  return readers[field.closest("[data-read-as]")?.dataset.readAs]?.(field, text) ?? text;
}

export function clearComplaints(form) {
  form.querySelectorAll("[data-complaint]").forEach((complaint) => complaint.remove());
  form.querySelectorAll("[aria-invalid]").forEach((field) => field.removeAttribute("aria-invalid"));
}

export function complain(form, field, sentence) {
  const complaint = make("p", { class: "error", role: "alert", "data-complaint": "" }, sentence);
  const beside = field?.checkVisibility?.() === false ? null : field?.closest(".field, fieldset, td");
  (beside ?? form).append(complaint);
  field?.setAttribute("aria-invalid", "true");
  complaint.scrollIntoView({ block: "nearest" });
}
