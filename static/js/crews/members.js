// Naming members. The roster only saves typing: with none, a name is simply typed.
import { request } from "../ask.js";
import { kit } from "../engine/kit.js";
import { fillIn } from "../board/sheets.js";
import { listen, on } from "../page.js";

const names = document.getElementById("sheet-names");
/** The roster's members, by the words that the picker shows for each. */
let roster = null;
let fetched = false;

const picked = new WeakSet();

function pick(form, member) {
  fillIn(form, member);
  picked.add(form);
}

function offer(members) {
  const label = ({ name, department, member_id: id }) => [name, department, id].filter(Boolean).join(" · ");
  roster = new Map(members.map((member) => [label(member), member]));
  document
    .getElementById("roster-members")
    .replaceChildren(...[...roster.keys()].map((words) => new Option("", words)));
}

/** This device's copy serves until the server answers, and where it does not. */
async function fetchRoster() {
  fetched = true;
  if (!roster?.size) offer(kit()?.members ?? []);
  try {
    offer((await (await request("/api/v1/roster/members")).json()).items);
  } catch {
    fetched = false; // The next name tries again.
  }
}

on("focusin", "[data-from-roster] [name=name]", () => fetched || fetchRoster());
on("input", "[data-from-roster] [name=name]", (field) => {
  const member = roster?.get(field.value);
  if (member) {
    pick(field.form, { ...member, teams: member.teams.join(", ") });
  } else if (picked.delete(field.form)) {
    // One member's green tag must not pass to the name typed over theirs.
    fillIn(field.form, { tag: "", department: "", member_id: "", teams: "" });
  }
});

on("click", "[data-names]", (button) => {
  const form = document.querySelector(".door-form");
  pick(form, JSON.parse(button.dataset.names));
  form.elements.psi.focus();
});

// The next member through the door is most likely of the same company, on the same job.
on("reset", "[data-from-roster]", (form) => {
  form.querySelectorAll("[data-sticks]").forEach((field) => (field.defaultValue = field.value));
  picked.delete(form);
});

function showChosenCrew() {
  for (const list of names.querySelectorAll("[data-riders-of]")) {
    list.hidden = ![list.dataset.ridersOf, list.dataset.shownWith].includes(names.dataset.about);
  }
}

on("focusin", "[list=riding]", () => {
  const riders = [...names.querySelectorAll("[data-rider]")];
  const option = (row) => new Option(row.parentNode.dataset.ridersOf, row.dataset.rider);
  document.getElementById("riding").replaceChildren(...riders.map(option));
});
listen("sheet-opened", showChosenCrew);
listen("drawn", showChosenCrew);
