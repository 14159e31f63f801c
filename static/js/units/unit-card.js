// For the selected unit: its cue card, the requests that it can move to, and a tanker's next move.
import { tileOf } from "../scene/tiles.js";
import { listen, setText } from "../page.js";

const bar = document.getElementById("crew-bar");
const card = document.getElementById("unit-card");

function showCues(root, { dutyKey } = {}) {
  const cues = [...document.querySelectorAll("#cue-cards [data-cues]")].find(
    (each) => each.dataset.cues === dutyKey,
  );
  const blank = root.querySelector("[data-shows-cues]");
  if (!cues) blank.replaceChildren();
  else if (!blank.firstChild?.isEqualNode(cues)) blank.replaceChildren(cues.cloneNode(true));
}

function showMoves(root, { fills } = {}) {
  for (const move of root.querySelectorAll("[data-request]")) move.hidden = move.dataset.request === fills;
}

/** The roster's figure counts only once someone has tapped it. */
function offerUsualStaffing({ usual, status }) {
  const button = card.querySelector("[data-usual-staffing]");
  button.hidden = !usual;
  if (!usual) return;
  const answers = status === "dispatched";
  button.dataset.does = JSON.stringify({
    kind: "status",
    status: answers ? "responding" : status,
    staffing: Number(usual),
  });
  setText(button, answers ? `Answers with its usual ${usual}` : `Has its usual ${usual}`);
}

function showCard({ dataset: unit }) {
  for (const button of bar.querySelectorAll("[data-shuttle-move]")) {
    button.hidden = unit.state !== "outside" || button.dataset.shuttleMove !== unit.shuttle;
  }
  showCues(card, unit);
  showMoves(card, unit);
  offerUsualStaffing(unit);
  card.hidden =
    !("awaits" in unit) || unit.state === "inside" || !card.querySelector(".cues, button:not([hidden])");
}

function showSheets() {
  const [duty, crew] = ["sheet-duty", "sheet-crew"].map((id) => document.getElementById(id));
  if (!duty.hidden) showCues(duty, tileOf(duty.dataset.about)?.dataset);
  if (!crew.hidden) showMoves(crew, tileOf(crew.dataset.about)?.dataset);
}

listen("bar-shown", showCard);
listen("drawn", showSheets);
listen("sheet-opened", showSheets);
