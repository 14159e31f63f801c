// Beside a MAYDAY with no link: every crew, nearest first, each with its answer to the PAR.
import { make } from "../../page.js";
import { belongsOnRoll, isSought, placeThen } from "./count.js";
import { button, keyOf, phrase, placeLabel, small, timer } from "./parts.js";
import { answerButtons, answerOf, endButton, rollState, startButton } from "./roll.js";
import { levelOf, taskLabel } from "./words.js";

const FAR = 1000;

function drawNearTile({ unit, count, since, words, sought }) {
  const name = make("strong", {}, `${unit} `, make("span", {}, count ? `×${count}` : ""));
  return button(
    { class: `near-tile${sought ? " danger" : ""}`, "data-picks": unit },
    make("span", { class: "visually-hidden" }, "Select"),
    name,
    since && timer(since),
    small(words),
  );
}

function drawNear({ tile, answer }) {
  return make(
    "li",
    { class: `crew-row ${answer.result}`, "data-near": answer.unit },
    drawNearTile(tile),
    ...answerButtons(answer),
  );
}

function distance(place, sought, top) {
  const [ours, theirs] = [place, sought].map((each) => levelOf(each, top));
  return place && place === sought ? 0 : ours == null || theirs == null ? FAR : Math.abs(ours - theirs);
}

export function* nearestParts(state) {
  if (!state.maydays.length) return;
  const roll = rollState(state);
  const sought = state.maydays
    .flatMap((mayday) =>
      Object.values(mayday.members).flatMap((member) => [member.where, placeThen(mayday, member)]),
    )
    .filter(Boolean);
  const top = Math.max(
    1,
    ...[...sought, ...state.crews.map(({ place }) => place)].map((place) => levelOf(place, -2) ?? 1),
  );
  // An answer from before the MAYDAY, or before a collapse since, says nothing of now.
  const current =
    roll.at >= Math.max(...state.maydays.map(({ at }) => at)) &&
    (roll.open ? !roll.overtaken : !roll.reasons);
  const drawPar = () =>
    make("div", { class: "through" }, current && roll.open ? endButton(roll) : startButton());
  yield { id: "near-par", slot: "near-par", shows: [current, roll], draw: drawPar };
  for (const crew of state.crews) {
    const named = isSought(state, crew);
    const where = crew.inside
      ? placeLabel(crew.place) || "Inside"
      : crew.status === "staged"
        ? "Staging"
        : "Outside";
    const tile = {
      unit: crew.unit,
      count: crew.inside || crew.staffing,
      since: crew.since,
      sought: named,
      words: phrase(named && "MAYDAY", where, taskLabel(crew.task)),
    };
    if ((current && crew.row) || belongsOnRoll(state, crew)) {
      const order = [
        !named,
        !crew.inside,
        Math.min(FAR, ...sought.map((place) => distance(crew.place, place, top))),
        crew.order,
      ];
      yield {
        id: `near-${keyOf(crew)}`,
        slot: "nearest",
        order,
        shows: { tile, answer: answerOf(state, crew, !current) },
        draw: drawNear,
      };
    } else if (crew.status === "staged") {
      yield {
        id: `ready-${keyOf(crew)}`,
        slot: "near-ready",
        order: [crew.order],
        shows: tile,
        draw: drawNearTile,
      };
    }
  }
}
