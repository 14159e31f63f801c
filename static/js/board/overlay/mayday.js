// A MAYDAY with no link: its card, and the clock in the header.
import { copyOf } from "../../page.js";
import { crewOf, placeThen, standsBy } from "./count.js";
import { button, clock, placeLabel, small, speak, timer } from "./parts.js";

// The number that the blank card gives a further member.
const ANY_MEMBER = "9999";

const blankPart = (selector) =>
  document.getElementById("blank-mayday").content.querySelector(selector).cloneNode(true);
const whereIs = (member) => member.where ?? member.lastAt;

function rewrite(root, blank, value) {
  for (const name of ["data-entry", "data-record", "data-fill", "data-box"]) {
    root
      .querySelectorAll(`[${name}]`)
      .forEach((each) => each.setAttribute(name, each.getAttribute(name).replaceAll(blank, value)));
  }
  return root;
}

function furtherMember(id, number) {
  const section = blankPart(".members > :last-child");
  section.setAttribute("aria-label", `Member ${number}`);
  section.querySelector("h4").firstChild.nodeValue = `Member ${number} `;
  return rewrite(rewrite(section, ANY_MEMBER, number), "NEW", id);
}

/** It takes the id that the server will give it, so that what is typed into it survives the push. */
function newCard(id, at) {
  const card = copyOf("blank-mayday");
  card.querySelector(".members").lastElementChild.remove();
  card.querySelector("time").dataset.since = at;
  card.classList.add("pending");
  return rewrite(card, "NEW", id);
}

function fillMember(section, member) {
  const values = { ...member, where: placeLabel(whereIs(member)) };
  for (const field of section.querySelectorAll(".particulars input"))
    field.defaultValue = values[field.name] ?? "";
  for (const chip of section.querySelectorAll(".even.writes button"))
    chip.classList.toggle("primary", JSON.parse(chip.dataset.record).what === member.what);
  const wentIn = member.since
    ? [`${member.unit} went in at ${clock(member.since)}, `, timer(member.since), " ago"]
    : [];
  section.querySelector("h4 span").replaceChildren(...wentIn);
}

/** One tap sends a crew that stands by to the last known place, and counts it in. */
function offerRescuers(card, id, ready, place) {
  const boxes = [...card.querySelectorAll(`button[data-box="${id}/deployed/1"]`)];
  if (!boxes.length) return;
  const tick = { kind: "safety_step", worksheet: "mayday", mayday: id, step: "deployed" };
  const box = (record, words) =>
    button({ class: "tick-box", "data-box": boxes[0].dataset.box, name: "deployed", record }, words);
  const send = ({ unit, count }) =>
    box(
      [
        { ...tick, detail: unit },
        { kind: "entry", unit, count, place, task: "rescue" },
      ],
      `Send ${unit} in`,
    );
  boxes[0].before(...(ready.length ? ready.map(send) : [box([tick], "Rescuers deployed")]));
  boxes.forEach((each) => each.remove());
}

function drawCard({ id, at, members, notes, inside, ready, names }, served) {
  const [card, first] = [served ?? newCard(id, at), members[1]];
  for (const [number, member] of Object.entries(members)) {
    const section =
      card.querySelector(`[aria-label="Member ${number}"]`) ??
      card.querySelector(".members").appendChild(furtherMember(id, number));
    fillMember(section, member);
  }
  const update = { kind: "mayday_update", mayday: id };
  const crewButton = (unit) =>
    button({ class: unit === first.unit && "primary", record: { ...update, unit } }, unit);
  card.querySelector(".sideways.writes").replaceChildren(...inside.map(crewButton));
  const notesField = card.querySelector("[name=notes]");
  notesField.defaultValue = notes ?? "";
  notesField.closest("form").querySelector("[data-record]").dataset.record = JSON.stringify({
    ...update,
    member: Math.max(...Object.keys(members)) + 1,
  });
  const known = {
    unit: first.unit,
    who: first.who ?? first.unit,
    what: first.what,
    where: placeLabel(whereIs(first)),
  };
  const lines = speak(blankPart(".say-now"), {
    ...names,
    ...Object.fromEntries(Object.entries(known).filter(([, words]) => words)),
  });
  card
    .querySelectorAll(".say-now q")
    .forEach((line, index) => line.replaceWith(lines.querySelectorAll("q")[index].cloneNode(true)));
  offerRescuers(card, id, ready, whereIs(first));
  return card;
}

function drawClock({ since, count }) {
  return button(
    { class: "mayday-clock", opens: "mayday" },
    small(`${count > 1 ? `${count} MAYDAYs` : "MAYDAY"} open`),
    timer(since),
  );
}

function rescuers({ crews }) {
  const waiting = crews.filter((crew) => standsBy(crew) && crew.status === "on_scene" && !crew.inside);
  const ric = waiting.filter((crew) => crew.task === "ric");
  return (ric.length ? ric : waiting).map((crew) => ({
    unit: crew.unit,
    count: crew.taskCount || crew.staffing || undefined,
  }));
}

export function* maydayParts(state) {
  const { maydays, names } = state;
  if (!maydays.length) return;
  const inside = state.crews
    .filter((crew) => crew.inside)
    .sort((one, other) => one.since - other.since)
    .map(({ unit }) => unit);
  for (const mayday of maydays) {
    const members = Object.entries(mayday.members).map(([number, member]) => [
      number,
      { ...member, lastAt: placeThen(mayday, member), since: crewOf(state, member.unit)?.since },
    ]);
    const shows = { ...mayday, members: Object.fromEntries(members), inside, ready: rescuers(state), names };
    yield { id: `mayday-${mayday.id}`, slot: "maydays", order: [-mayday.at / 1000], shows, draw: drawCard };
  }
  yield {
    id: "mayday-clock",
    slot: "mayday-clock",
    shows: { since: maydays[0].at, count: maydays.length },
    draw: drawClock,
  };
}
