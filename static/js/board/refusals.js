// An entry that the server refused stays in view, with its reason and its words, until someone deals with it.
import { discard, refused, retry } from "../outbox/outbox.js";
import { copyOf, listen, on, page } from "../page.js";

// The board adds these, and beside a call sign a number from them would read as a head count.
const NOT_TYPED = ["id", "at", "kind", "replaces", "seen", "read_late", "entry", "mayday", "same_as", "mark"];
const list = document.getElementById("refused");

function rowFor({ entry, label, refusal }) {
  const row = copyOf("blank-refusal");
  const typed = Object.entries(entry).filter(([name]) => !NOT_TYPED.includes(name));
  const unsaid = typed.map(([, value]) => String(value)).filter((value) => !label.includes(value));
  row.dataset.id = entry.id;
  row.querySelector(".said").textContent = [label, ...unsaid].join(" · ");
  row.querySelector(".error").textContent = refusal.message;
  return row;
}

function show() {
  list.replaceChildren(
    ...refused()
      .filter((item) => item.incident === page.incident)
      .map(rowFor),
  );
}

on("click", "[data-retry]", (button) => {
  refused()
    .filter((item) => item.entry.id === button.closest("li").dataset.id)
    .forEach(retry);
});
on("click", "[data-discard]", (button) => discard(button.closest("li").dataset.id));
listen("outbox", show);
show();
