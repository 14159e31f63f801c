// A special call is built by tapping a type once for each unit wanted.
import { Complaint, read } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { on, setText } from "../page.js";

const MOST_OF_A_TYPE = 99;
const form = document.querySelector("[data-builds=special-call]");
/** How many are wanted, by each type's button, in the order first tapped. */
const counts = new Map();

function inWords(wanted) {
  const units = [...counts].map(
    ([{ dataset }, count]) => `${count} ${count === 1 ? dataset.one : dataset.many}`,
  );
  return [...units, wanted].filter(Boolean).join(", ");
}

function show(wanted = form.elements.wanted.value.trim()) {
  for (const button of form.querySelectorAll("[data-need]")) {
    setText(button.querySelector("b"), counts.has(button) ? `×${counts.get(button)}` : "");
  }
  const words = inWords(wanted);
  setText(
    form.querySelector("[data-words]"),
    words && `“${form.querySelector("[data-say]").dataset.say} ${words}.”`,
  );
}

builders["special-call"] = (_form, submitter) => {
  const wanted = read(form.elements.wanted);
  if (!counts.size && !wanted) throw new Complaint(form.elements.wanted, "Tap a type, or say what you want.");
  const needs = Object.fromEntries([...counts].map(([button, count]) => [button.dataset.need, count]));
  const entry = { kind: "request", package: submitter.value, wanted, ...(counts.size && { needs }) };
  return { entries: [entry], label: `request ${inWords(wanted)}` };
};

on("click", "[data-need]", (button) => {
  counts.set(button, Math.min(MOST_OF_A_TYPE, (counts.get(button) ?? 0) + 1));
  show();
});
on("input", "[data-builds=special-call] [name=wanted]", () => show());
on("reset", "[data-builds=special-call]", () => {
  counts.clear();
  show("");
});
