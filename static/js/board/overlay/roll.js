// The PAR with no link. Its markup follows templates/accountability/par_*.html.
import { copyOf, make } from "../../page.js";
import { isSought, lastKnown, rollIsOpen } from "./count.js";
import { button, clock, keyOf, listing, phrase, placeLabel, small, speak, timer } from "./parts.js";

const START = { kind: "par_start" };
const WAITING = { result: "waiting" };

/** A MAYDAY with all that the board knows of a crew that is short or silent. */
export function maydayFor(crew, short) {
  return {
    kind: "mayday",
    unit: crew.unit,
    who: crew.lacks,
    what: short ? "missing" : "not answering",
    where: lastKnown(crew),
  };
}

export function rollState(state) {
  const rows = state.crews.filter((crew) => crew.row).map((crew) => crew.row.result);
  const open = rollIsOpen(state);
  const waiting = rows.filter((result) => result === "waiting").length;
  const wrong = rows.filter((result) => ["short", "over"].includes(result)).length;
  const overtaken = open && state.roll.reasons !== state.reasons.length;
  return {
    ...state.roll,
    open,
    overtaken,
    waiting,
    wrong,
    crews: rows.length,
    reasons: listing(state.reasons),
  };
}

/** What a row's buttons show. With `starts`, an answer begins the roll too. */
export function answerOf(state, crew, starts = false) {
  const row = (!starts && crew.row) || WAITING;
  const silent = row.result === "waiting" && Boolean(crew.calls || crew.unaccounted);
  const offer =
    (silent || row.result === "short") && !isSought(state, crew) && maydayFor(crew, row.result === "short");
  return {
    unit: crew.unit,
    ...row,
    expected: crew.expected,
    usual: crew.expected ?? crew.staffing,
    silent,
    offer,
    starts,
  };
}

function answerButton({ unit, result, count, at, expected, usual, silent, offer, starts }) {
  const record = (number) => [...(starts ? [START] : []), { kind: "par_answer", unit, count: number }];
  if (result === "ok") return make("span", { class: "answer done pending" }, `✓ ${count} · ${clock(at)}`);
  if (result !== "waiting")
    return make(
      "span",
      { class: "answer error pending" },
      `${count}${expected == null ? "" : ` of ${expected}`} · ${result}`,
    );
  if (usual != null)
    return button(
      { class: "answer", record: record(usual) },
      `PAR with ${usual}`,
      silent && small("was silent", "error"),
    );
  const counts = (offer ? [1, 2] : [1, 2, 3, 4]).map((number) =>
    button({ record: record(number), "aria-label": `PAR with ${number}` }, number),
  );
  return make("span", { class: "answer counts" }, ...counts);
}

export function answerButtons(answer) {
  return [
    answer.offer && button({ class: "danger offer writes", record: answer.offer, opens: "mayday" }, "MAYDAY"),
    answerButton(answer),
    button(
      {
        class: "writes other",
        opens: "count",
        fill: { kind: "par_answer", unit: answer.unit },
        record: answer.starts && [START],
      },
      "Other",
    ),
  ];
}

function whereabouts(crew, { result, silent }) {
  if (result === "short" || silent)
    return `${crew.lacks ?? "Last known"}: ${placeLabel(lastKnown(crew)) || "no place"}`;
  return phrase(
    crew.inside ? `${crew.inside} inside` : "Outside",
    (crew.inside || !crew.outSince) && placeLabel(crew.place),
  );
}

function drawRow({ answer, words }) {
  const about = make("p", {}, make("b", {}, answer.unit), small(words));
  return make(
    "li",
    { class: `crew-row ${answer.result}`, "data-roll": answer.unit },
    about,
    ...answerButtons(answer),
  );
}

function drawChoice({ unit, usual, answered }) {
  const chip = make(
    "label",
    { class: "chip" },
    make("input", { type: "checkbox", value: unit }),
    make("span", {}, unit, small(answered && "has answered")),
  );
  const count = make("input", {
    value: usual ?? "",
    "data-read-as": "number",
    inputmode: "numeric",
    "aria-label": `Count for ${unit}`,
    autocomplete: "off",
  });
  return make("div", { class: "row choice", "data-answers-for": unit }, chip, count);
}

function drawButton({ open, overtaken, waiting, reasons, endedAt }) {
  const underWay = open && !overtaken;
  const words = underWay
    ? [`${waiting} to go`]
    : reasons
      ? ["required"]
      : endedAt
        ? ["last ", timer(endedAt, "minutes")]
        : ["none yet"];
  return button(
    { class: `par-button${reasons ? " caution" : ""}`, opens: "par", record: !underWay && START },
    "PAR",
    make("small", {}, ...words),
  );
}

export function endButton({ waiting }, attributes) {
  return button(
    { class: `writes${waiting ? "" : " primary"}`, record: { kind: "par_end" }, ...attributes },
    "End PAR",
    waiting > 0 && small(`${waiting} silent`),
  );
}

export const startButton = () => button({ class: "writes", record: START }, "Start PAR");

function drawState(roll) {
  const { open, overtaken, waiting, wrong, crews, reasons, at, endedAt } = roll;
  const result =
    waiting + wrong
      ? make("span", { class: "error" }, `${waiting + wrong} not right`)
      : `all ${crews} accounted for`;
  const ended = endedAt
    ? [make("b", {}, `Ended ${clock(endedAt)}`), " · ", result]
    : ["No PAR has been held."];
  const lead = open ? [make("b", {}, `${waiting} of ${crews} to go`), " · ", timer(at)] : ended;
  const why = overtaken
    ? small(`After ${reasons}, the roll must start again.`, "error")
    : small(phrase(reasons && `Required after ${reasons}`, "Not sent yet"));
  const act = open && !overtaken ? endButton(roll, { "data-shut": !waiting && !wrong && "" }) : startButton();
  return make(
    "div",
    { class: `par-state${overtaken || (reasons && !open) ? " outdated" : ""}` },
    make("p", {}, ...lead, why),
    act,
  );
}

function drawWords({ faceToFace, finished, unanswered, names }) {
  const words = (heading, said) => make("div", { class: "words" }, small(heading), said);
  if (finished)
    return words(
      "Tell dispatch",
      make(
        "q",
        {},
        unanswered ? `We do not have a full count for ${unanswered}.` : "Every crew is accounted for.",
      ),
    );
  return faceToFace
    ? words("A MAYDAY is open", "Count face to face, and keep the channel clear.")
    : speak(copyOf("blank-par-words"), names);
}

export function* rollParts(state) {
  const roll = rollState(state);
  const finished = Boolean(roll.at) && (roll.open ? !roll.overtaken && !roll.waiting : !roll.reasons);
  const unanswered =
    finished &&
    listing(
      state.crews
        .filter(({ row, unaccounted }) => unaccounted || (row && row.result !== "ok"))
        .map(({ unit }) => unit),
    );
  yield { id: "par-button", slot: "par-button", shows: roll, draw: drawButton };
  yield { id: "par-state", slot: "par-state", shows: roll, draw: drawState };
  yield {
    id: "par-words",
    slot: "par-words",
    shows: { faceToFace: state.maydays.length > 0, finished, unanswered, names: state.names },
    draw: drawWords,
  };
}

const onRoll = (state) =>
  state.crews
    .filter(({ row }) => row)
    .map((crew) => [crew, answerOf(state, crew), [!crew.inside, crew.order]]);

export function* rollRows(state) {
  for (const [crew, answer, order] of onRoll(state)) {
    yield {
      id: `par-${keyOf(crew)}`,
      slot: "roll",
      order,
      shows: { answer, words: whereabouts(crew, answer) },
      draw: drawRow,
    };
  }
}

export function* rollChoices(state) {
  for (const [crew, { unit, usual, result }, order] of onRoll(state)) {
    yield {
      id: `several-${keyOf(crew)}`,
      slot: "par-several",
      order,
      shows: { unit, usual, answered: result !== "waiting" },
      draw: drawChoice,
    };
  }
}
