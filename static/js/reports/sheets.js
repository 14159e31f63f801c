// Report sheets: several chips make one text, and a field under `data-beside` makes an entry of that kind too.
import { Complaint, LONGEST_TEXT, isChoice, read } from "../board/fields.js";
import { builders } from "../board/forms.js";

/** Each field that holds something, with its value. */
export function answers(form) {
  const fields = [...form.querySelectorAll("input[name]")].filter(
    (field) => field.checked || !isChoice(field),
  );
  return fields.flatMap((field) => {
    const value = read(field);
    if (value === undefined && field.required) throw new Complaint(field, "This is needed.");
    return value === undefined ? [] : [{ field, value }];
  });
}

function put(entry, name, value, between, field) {
  entry[name] = between && entry[name] ? `${entry[name]}${between}${value}` : value;
  if (entry[name].length > LONGEST_TEXT)
    throw new Complaint(field, `The most is ${LONGEST_TEXT} characters in all.`);
}

class Report {
  constructor(form) {
    this.form = form;
    this.main = JSON.parse(form.dataset.entry);
    this.others = {};
    this.lastQuestion = null;
  }

  beside(kind) {
    return (this.others[kind] ??= { kind });
  }

  take({ field, value }) {
    const question = field.closest("[data-question]");
    if (question) return this.answer(question, field, value);
    const kind = field.closest("[data-beside]")?.dataset.beside;
    const entry = kind ? this.beside(kind) : this.main;
    return (
      "bare" in field.dataset || put(entry, field.name, value, field.closest("[data-joins]") && ", ", field)
    );
  }

  answer(element, field, value) {
    const { question, gives } = element.dataset;
    if (gives === "needs") return put(this.main, "needs", value, ", ", field);
    if (gives) this.beside("command_post")[gives] = value;
    const continues = element === this.lastQuestion;
    this.lastQuestion = element;
    return put(
      this.main,
      "text",
      continues ? value : `${question}: ${value}`,
      continues ? ", " : "; ",
      field,
    );
  }

  entries() {
    const { unit, at } = this.main;
    if (this.others.command && !unit)
      throw new Complaint(this.form.elements.unit, "Say which unit has command.");
    const spoken = (entry) =>
      unit && ["command", "command_passed", "no_360"].includes(entry.kind) ? { unit } : {};
    return [
      this.main,
      ...Object.values(this.others).map((entry) => ({ ...entry, ...spoken(entry), ...(at && { at }) })),
    ];
  }
}

export function entriesOf(form, submitter) {
  const report = new Report(form);
  answers(form).forEach((answer) => report.take(answer));
  if (submitter?.name) report.main[submitter.name] = read(submitter);
  return report.entries();
}

builders.report = (form, submitter) => ({ entries: entriesOf(form, submitter), label: form.dataset.label });

builders["safety-message"] = (form) => {
  const [{ place, ...message }] = entriesOf(form);
  if (!place) return { entries: [message], label: form.dataset.label };
  const marked = { kind: "hazard_marked", place, ...(message.text && { what: message.text }) };
  const text = [message.text, place].filter(Boolean).join(", ").slice(0, LONGEST_TEXT);
  return { entries: [{ ...message, text }, marked], label: form.dataset.label };
};

// The log keeps the words that were on the screen when they were read out.
builders.draft = (form) => {
  const [report] = entriesOf(form);
  const added = report.text ?? "";
  const drafted = [...form.querySelectorAll(".draft p")].map((sentence) => sentence.textContent).join(" ");
  const room = Math.max(0, LONGEST_TEXT - added.length - 1);
  const text = `${[...drafted].slice(0, room).join("")} ${added}`.trim();
  return { entries: [{ ...report, text }], label: form.dataset.label };
};
