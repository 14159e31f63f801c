// An evacuation or a withdrawal with no link: the order, its checklist, and who is still inside.
import { copyOf, make } from "../../page.js";
import { totalInside } from "./count.js";
import { button, clock, keyOf, listing, phrase, placeLabel, sentence, small, speak, timer } from "./parts.js";

function drawButton({ evacuatedAt, withdrawing }) {
  const words = evacuatedAt
    ? ["Evacuating", make("small", {}, timer(evacuatedAt), " · no entry")]
    : ["Evacuate", withdrawing && small("withdrawing")];
  return button({ class: "caution evacuate-button", opens: "evacuation" }, ...words);
}

function drawOrder({ order, evacuatedAt, names }) {
  const sheet = copyOf("blank-orders");
  if (evacuatedAt) sheet.replaceChildren();
  if (!order) return sheet;
  sheet.querySelector(".orders")?.classList.add("small");
  const { kind, units, to, at } = order;
  const what = [sentence(kind), units.length && `of ${units.join(", ")}`, to && `to ${placeLabel(to)}`]
    .filter(Boolean)
    .join(" ");
  sheet.append(
    make(
      "p",
      { class: "lead" },
      `${what} ordered at ${clock(at)}, not sent yet. `,
      evacuatedAt && make("b", {}, "Nobody goes back in until the all-clear."),
    ),
  );
  const given = { ...(units.length && { crews: listing(units) }), ...(to && { to: placeLabel(to) }) };
  if (evacuatedAt || kind === "withdrawal")
    sheet.append(speak(copyOf(`blank-${kind}`).firstElementChild, { ...names, ...given }));
  return sheet;
}

function drawTally({ people, crews, inside }) {
  if (people)
    return make(
      "h4",
      { class: "error" },
      `Still inside: ${people} in ${crews} ${crews === 1 ? "crew" : "crews"}`,
    );
  return make(
    "h4",
    {},
    inside ? `All who were told have left. ${inside} at work inside` : "Nobody is shown inside",
  );
}

function drawAllClear({ evacuatedAt, out }) {
  const part = copyOf("blank-all-clear");
  if (!evacuatedAt) part.querySelector("form").remove();
  part.querySelector(".hint").textContent = out && `Out: ${out}`;
  return part;
}

function drawRow({ unit, inside, place, to, outSince }) {
  const words = inside ? phrase(`${inside} inside`, placeLabel(place), to && `→ ${placeLabel(to)}`) : "";
  const report = inside
    ? [button({ class: "answer", record: { kind: "exit", unit, count: inside } }, `Out with ${inside}`)]
    : [make("span", { class: "answer done pending" }, `✓ Out ${clock(outSince)}`)];
  return make(
    "li",
    { class: "crew-row", "data-leaving": unit },
    make("p", {}, make("b", {}, unit), small(words)),
    to && button({ class: "writes other", record: { kind: "can", unit, place: to } }, "There"),
    ...report,
    button({ class: "writes other", opens: "exit", fill: { kind: "exit", unit } }, "Other"),
  );
}

export function* evacuationParts({ crews, order, evacuatedAt, names }) {
  const leaving = crews.filter((crew) => crew.inside && (crew.evacuating || crew.withdrawing));
  const withdrawing = leaving.some((crew) => crew.withdrawing);
  yield {
    id: "evacuate-button",
    slot: "evacuate-button",
    shows: { evacuatedAt, withdrawing },
    draw: drawButton,
  };
  yield { id: "evacuation", slot: "evacuation", shows: { order, evacuatedAt, names }, draw: drawOrder };
  if (!order) return;
  const out = crews.filter((crew) => !crew.inside && crew.outSince >= order.at);
  const tally = {
    people: totalInside({ crews: leaving }),
    crews: leaving.length,
    inside: totalInside({ crews }),
  };
  yield { id: "still-inside", slot: "still-inside", shows: tally, draw: drawTally };
  yield {
    id: "order-steps",
    slot: "order-steps",
    shows: order,
    draw: ({ kind }) => copyOf(`blank-${kind}`).lastElementChild,
  };
  const outList = out.map((crew) => `${crew.unit} ${clock(crew.outSince)}`).join(", ");
  yield { id: "all-clear", slot: "all-clear", shows: { evacuatedAt, out: outList }, draw: drawAllClear };
  for (const crew of [...leaving, ...out]) {
    const { unit, inside, place, outSince } = crew;
    const shows = { unit, inside, place, outSince, to: !crew.evacuating && crew.withdrawTo };
    yield { id: `leaving-${keyOf(crew)}`, slot: "leaving", order: [crew.order], shows, draw: drawRow };
  }
}
