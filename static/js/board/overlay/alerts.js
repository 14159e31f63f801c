// The few alerts that follow from the count, and so go on with no link. Every other is paused.
import { make } from "../../page.js";
import { lastKnown, missing, placeThen, rollIsOpen } from "./count.js";
import { MINUTE, button, keyFor, listing, phrase, placeLabel, timer } from "./parts.js";
import { maydayFor } from "./roll.js";

const START_PAR = { label: "Start PAR", record: { kind: "par_start" }, opens: "par" };

function* crewAlerts(state, crew) {
  const { unit, inside, unaccounted, calls } = crew;
  const where = lastKnown(crew) ? `Last known: ${placeLabel(lastKnown(crew))}.` : "";
  const declare = {
    label: "Declare MAYDAY",
    record: maydayFor(crew, unaccounted === "short"),
    opens: "mayday",
  };
  const logExit = { label: "Log its exit", "data-selects": unit };
  const alarm = (code, rank, word, title, detail, action, more) => ({
    code,
    rank,
    word,
    title: `${unit} ${title}`,
    detail,
    action,
    unit,
    alarm: true,
    outside: !inside,
    ...more,
  });
  if (unaccounted)
    yield alarm(
      "mayday_required",
      10,
      "Not accounted for",
      `was ${unaccounted} at the PAR`,
      `${where} Declare a MAYDAY.`,
      declare,
      { since: state.lastParAt },
    );
  if (inside && (crew.evacuating || crew.withdrawing)) {
    const about = crew.evacuating ? "evacuation" : "withdrawal";
    yield alarm("still_inside", 20, "Ordered out", "still inside", `After the ${about}.`, logExit, {
      about,
      since: state.order?.at,
    });
  }
  if (calls >= 2)
    yield alarm(
      "no_contact",
      25,
      "No answer",
      "is not answering",
      `Called ${calls} times. ${where}`,
      declare,
      { since: crew.calledAt },
    );
  if (missing(crew))
    yield alarm(
      "crew_short",
      30,
      "Not together",
      "is not together",
      `${inside} of ${crew.expected} still inside.`,
      logExit,
      { since: crew.countedAt },
    );
  if (["short", "over"].includes(crew.row?.result)) {
    const recount = { label: "Get its count", opens: "count", fill: { unit } };
    yield alarm(
      "count_mismatch",
      40,
      "Check count",
      "count does not match",
      `It answered with ${crew.row.count}.`,
      recount,
      { since: crew.row.at, lasts: true },
    );
  }
  if (inside && !crew.investigating) {
    const action = { label: "Get CAN", opens: "can", fill: { unit } };
    yield {
      code: "work_cycle",
      rank: 45,
      unit,
      title: `${unit} inside ${state.minutes.work} min`,
      detail: "Check air, or relieve it.",
      action,
      due: crew.since + state.minutes.work * MINUTE,
    };
  }
}

/** Most pressing first, for any one crew. One that `lasts` is ended only by the server. */
export function* alertsOn(state) {
  const { minutes, reasons } = state;
  for (const mayday of state.maydays) {
    const [{ id, at }, { unit, who, what, where }] = [mayday, mayday.members[1]];
    const detail =
      phrase(unit, who, what, placeLabel(where ?? placeThen(mayday, { unit }))) || "Who, what, where?";
    yield {
      code: "mayday",
      rank: 0,
      alarm: true,
      word: "MAYDAY",
      title: "MAYDAY",
      detail,
      unit,
      about: id,
      since: at,
      action: { label: "MAYDAY sheet", opens: "mayday" },
    };
  }
  for (const crew of state.crews) yield* crewAlerts(state, crew);
  if (reasons.length)
    yield {
      code: "par_required",
      rank: 10,
      title: "PAR required",
      detail: `After ${listing(reasons)}.`,
      action: START_PAR,
    };
  if (rollIsOpen(state)) {
    const action = { label: "Open the roll", opens: "par" };
    yield {
      code: "par_overdue",
      rank: 12,
      title: `PAR open ${minutes.roll} min`,
      detail: "Finish the roll, and end it.",
      action,
      due: state.roll.at + minutes.roll * MINUTE,
    };
  } else if (!state.underControl && state.crews.some((crew) => crew.inside && !crew.investigating)) {
    const due = Math.max(state.occupiedSince ?? 0, state.lastParAt ?? 0) + minutes.par * MINUTE;
    yield {
      code: "par_due",
      rank: 42,
      title: "PAR due",
      detail: `${minutes.par} min with people inside and no roll call.`,
      action: START_PAR,
      due,
    };
  }
}

function drawAlert(
  { code, alarm, title, detail, unit, about, since, due, action: { label, ...action } },
  served,
) {
  // More particulars do not sound an acknowledged MAYDAY again.
  if (served && code === "mayday") {
    served.querySelector("p > span").textContent = detail;
    return served;
  }
  const attributes = {
    class: `alert ${alarm ? "alarm" : "warning"} unsent`,
    "data-code": code,
    "data-about": unit ?? "",
    "data-since-at": due ?? since,
    "data-from": due,
    hidden: due && "",
  };
  return make(
    "li",
    attributes,
    make(
      "p",
      {},
      make("b", {}, title, ...(code === "mayday" ? [" ", timer(since)] : [])),
      " ",
      make("span", {}, detail),
    ),
    button({ class: action.opens === "mayday" && !action.record ? null : "writes", ...action }, label),
    button(
      { class: "acknowledge writes", record: { kind: "acknowledge", code, unit, about } },
      "Acknowledge",
    ),
  );
}

/** The server's own line for this alert. It orders MAYDAYs by when each was declared. */
function servedId(draft, { code, unit, about, since }) {
  const isIt = ({ dataset }) =>
    code === "mayday"
      ? Math.abs(dataset.order.split(" ")[3] * 1000 - since) < 1
      : dataset.about === (unit ?? "");
  return (
    draft.find((element) => element.dataset.code === code && isIt(element), "alerts")?.element.id ??
    `alert-${code}-${keyFor(code === "mayday" ? about : (unit ?? ""))}`
  );
}

export function alertParts(draft, state, served = []) {
  const parts = [...alertsOn(state)].map((alert) => {
    const order = [
      !alert.alarm,
      0,
      alert.rank,
      (alert.due ?? alert.since ?? 0) / 1000,
      Boolean(alert.outside),
    ];
    return { id: servedId(draft, alert), slot: "alerts", order, shows: alert, draw: drawAlert };
  });
  const unsettled = ({ id, shows }) =>
    shows.lasts &&
    !parts.some((part) => part.id === id) &&
    state.crews.find(({ unit }) => unit === shows.unit)?.row?.result !== "ok";
  return [...parts, ...served.filter(unsettled)];
}

/** Silences the alert, and lets any that is still unheard come above it. */
export function acknowledge(draft, { code, unit, about, at }) {
  const isIt = (element) => {
    const asked =
      element.dataset.code === code &&
      JSON.parse(element.querySelector(".acknowledge")?.dataset.record ?? "null");
    return (
      asked &&
      (about ? asked.about === about : true) &&
      (code === "mayday" || asked.unit === unit) &&
      !(element.dataset.sinceAt > at)
    );
  };
  const alert = draft.edit(draft.find(isIt, "alerts")?.element.id)?.element;
  alert?.classList.add("pending", "acknowledged");
  if (alert) alert.dataset.order = alert.dataset.order.replace(/ \S+/, " 1");
}
