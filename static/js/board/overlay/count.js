// Counts on from the server's last facts through the entries that it has not seen. No DOM and no clock.
// It is not a second rules engine: it knows places, head counts, the roll, orders to leave and open MAYDAYs.
// Where it cannot know, more people stay inside. tests/browser/offline/test_overlay_counts.py holds it to the server.

const USUAL_CREW = 2;
const ONE_REPORT = 60_000;
// A place given this soon after an exit is where the crew came out, and not where it worked.
const JUST_OUT = 60_000;
const GONE = [
  "cancelled",
  "failed_to_respond",
  "released",
  "in_service",
  "available_on_air",
  "in_quarters",
  "out_of_service",
  "unavailable_in_quarters",
];
const PARTICULARS = ["unit", "who", "what", "where", "needs", "signals", "air"];
const NOBODY_IN = {
  inside: 0,
  since: undefined,
  assumed: false,
  investigating: false,
  evacuating: false,
  withdrawing: false,
  withdrawTo: undefined,
};

export const isGone = (crew) => GONE.includes(crew.status);
export const standsBy = (crew) => ["two_out", "ric"].includes(crew.task);
export const missing = (crew) => (crew.inside ? Math.max(0, (crew.expected ?? 0) - crew.inside) : 0);
export const lastKnown = (crew) => crew.lacksAt ?? (crew.inside ? undefined : crew.justOutOf) ?? crew.place;
/** Where its crew was when the MAYDAY was declared. */
export const placeThen = (mayday, member) => new Map(mayday.places).get(member.unit);
export const totalInside = (state) => state.crews.reduce((sum, crew) => sum + crew.inside, 0);
export const rollIsOpen = ({ roll }) => Boolean(roll && !roll.endedAt);
export const crewOf = (state, unit) => state.crews.find((crew) => crew.unit === unit);
const sum = (one, other) => (one == null && other == null ? undefined : (one ?? 0) + (other ?? 0));

function leaderOf(state, unit) {
  const crew = crewOf(state, unit);
  return crew?.attachedTo ? leaderOf(state, crew.attachedTo) : crew;
}

export function isSought(state, crew) {
  const members = state.maydays.flatMap((mayday) => Object.values(mayday.members));
  return members.some(({ unit }) => unit === crew.unit || leaderOf(state, unit) === crew);
}

export function belongsOnRoll(state, crew) {
  if (crew.inside || isSought(state, crew)) return true;
  if (!["on_scene", "rehab"].includes(crew.status) || crew.attachedTo) return false;
  return (
    crew.entered ||
    !(crew.unit === state.commander || crew.tanker || ["pump", "water_supply"].includes(crew.task))
  );
}

function named(state, unit, status = "on_scene") {
  if (!crewOf(state, unit))
    state.crews.push({
      unit,
      status,
      order: state.crews.length,
      inside: 0,
      heard: [],
      tanker: /^TT\d/.test(unit),
    });
  return crewOf(state, unit);
}

function keepRollCurrent(state) {
  for (const crew of rollIsOpen(state) ? state.crews : []) {
    const stays = (crew.row && !isGone(crew) && !crew.attachedTo) || crew.owed || belongsOnRoll(state, crew);
    crew.row = stays ? (crew.row ?? { result: "waiting" }) : undefined;
  }
}

const owed = (state, crew) =>
  crew.owed || crew.unaccounted || isSought(state, crew) ? (crew.expected ?? 0) : 0;

/** Someone else has logged this very report, so the server will count it once. */
function loggedAlready(crew, { kind, count, at, separate }, device) {
  const same = (heard) =>
    heard.kind === kind && heard.count === count && Math.abs(at - heard.at) <= ONE_REPORT;
  return (
    !separate &&
    crew.heard.some((heard) => same(heard) && !heard.by.some((source) => source.includes(device)))
  );
}

/** It happened before a report that the server has counted, and only the server can put the two in order. */
const isLate = (crew, at) => at < crew.since || crew.heard.some((heard) => heard.at > at);

const mayReplace = (crew, at, place) =>
  crew.assumed && !crew.owed && !isLate(crew, at) && !(place && crew.place && place !== crew.place);

function hearFrom(state, crew, { place }) {
  Object.assign(crew, {
    calls: 0,
    place: place ?? crew.place,
    evacuating: Boolean(crew.inside && state.evacuatedAt),
  });
  if (place && place === crew.withdrawTo) Object.assign(crew, { withdrawing: false, withdrawTo: undefined });
}

function countIn(crew, { count, separate, at, place }) {
  const usual = count ?? (crew.staffing || USUAL_CREW);
  const add = (more) => ({
    inside: crew.inside + more,
    expected: Math.max(crew.inside + more, crew.expected ?? 0),
    assumed: false,
  });
  if (!crew.inside) return { inside: usual, expected: usual, assumed: !count, since: at };
  if (separate || crew.nameShared) return { ...add(usual), nameShared: false };
  if (count && mayReplace(crew, at, place)) return { inside: count, expected: count, assumed: false };
  if (missing(crew)) return add(count ?? missing(crew));
  return count >= crew.inside ? { inside: count, expected: count, assumed: false } : {};
}

function join(state, crew, comers, stillOwed) {
  if (rollIsOpen(state) && crew.row) crew.row = { result: "waiting" };
  const { inside, expected, since, place, task, assumed, investigating } = comers;
  if (inside && !crew.inside)
    Object.assign(crew, {
      inside,
      expected: sum(crew.owed ? crew.expected : undefined, expected),
      since,
      place,
      task,
      assumed,
      investigating,
      entered: true,
    });
  else if (inside)
    Object.assign(crew, {
      inside: crew.inside + inside,
      expected: sum(crew.expected, expected),
      since: Math.min(crew.since, since),
      assumed: false,
      investigating: crew.investigating && investigating,
    });
  else
    Object.assign(crew, {
      assumed: crew.assumed && !stillOwed,
      expected: stillOwed ? sum(crew.expected, stillOwed) : crew.expected,
    });
  const told = new Set([crew, comers].filter((each) => each.withdrawing).map((each) => each.withdrawTo));
  for (const alarm of ["unaccounted", "evacuating", "withdrawing", "lacksAt"]) crew[alarm] ||= comers[alarm];
  crew.owed = sum(crew.owed, comers.owed);
  Object.assign(crew, {
    attachedTo: undefined,
    staffing: sum(crew.staffing, comers.staffing),
    calls: Math.max(crew.calls ?? 0, comers.calls ?? 0),
  });
  crew.withdrawTo = told.size === 1 ? [...told][0] : undefined;
}

function judge({ inside, expected, staffing, uncounted }, count) {
  if (expected == null) return count ? "ok" : "short";
  if (count < expected) return "short";
  return count <= (inside ? expected : Math.max(expected, sum(staffing, uncounted) ?? 0)) ? "ok" : "over";
}

function takeParticulars(state, mayday, entry) {
  const member = (mayday.members[entry.member ?? 1] ??= {});
  const before = state.crews.filter((crew) => isSought(state, crew));
  for (const name of PARTICULARS) member[name] = entry[name] ?? member[name];
  mayday.notes = entry.notes ?? mayday.notes;
  if (entry.unit && state.maydays.includes(mayday)) leaderOf(state, entry.unit).unaccounted = undefined;
  for (const crew of before.filter((each) => state.roll?.endedAt && !isSought(state, each)))
    failIfUnanswered(state, crew);
}

function failIfUnanswered(state, crew, holder = leaderOf(state, crew.unit)) {
  const failing = { waiting: "silent", short: "short" }[crew.row?.result];
  if (failing) holder.unaccounted = failing;
}

function changeMode(state, { mode }) {
  if (mode === "defensive" && ["offensive", "transitional"].includes(state.mode))
    state.reasons.push("the change to defensive");
  state.mode = mode;
}

function order(state, kind, { at, units = [], to }) {
  if (!state.evacuatedAt) state.order = { kind, at, units, to };
  state.reasons.push(`the ${kind}`);
}

const RULES = {
  status(_state, { status, staffing, type }, crew) {
    Object.assign(crew, {
      status,
      staffing: staffing ?? crew.staffing,
      tanker: type ? type === "tanker" : crew.tanker,
    });
  },
  assign(state, { task, place, count, at }, crew) {
    if (task && task !== crew.task) Object.assign(crew, { task, taskCount: undefined });
    if (count != null && !crew.inside) crew.expected = Math.max(count, owed(state, crew));
    Object.assign(crew, {
      status: "on_scene",
      place: place ?? crew.place,
      taskCount: count ?? crew.taskCount,
      assignedAt: at,
    });
    if (at - crew.outSince > JUST_OUT) crew.justOutOf = undefined;
  },
  entry(state, entry, crew) {
    if (!totalInside(state)) state.occupiedSince = entry.at;
    const floor = owed(state, crew);
    if (entry.exception) crew.investigating = entry.exception === "no_idlh" && !state.working;
    Object.assign(crew, countIn(crew, entry), {
      status: "on_scene",
      task: entry.task ?? crew.task,
      attachedTo: undefined,
      entered: true,
    });
    Object.assign(crew, {
      expected: Math.max(crew.expected, floor),
      task: standsBy(crew) ? undefined : crew.task,
      countedAt: entry.at,
    });
    if (!isLate(crew, entry.at)) crew.heard = [];
    hearFrom(state, crew, entry);
  },
  exit(_state, entry, crew, device) {
    if (isLate(crew, entry.at)) return;
    const twice = loggedAlready(crew, entry, device);
    Object.assign(crew, { heard: [], countedAt: entry.at, calls: twice ? crew.calls : 0 });
    if (twice || !crew.inside || !entry.count) return;
    if (entry.count >= crew.inside)
      Object.assign(crew, NOBODY_IN, { outSince: entry.at, justOutOf: crew.place, nameShared: false });
    else Object.assign(crew, { inside: crew.inside - entry.count, assumed: false });
  },
  split(state, entry, crew, device) {
    if (entry.crew === crew.unit || loggedAlready(crew, entry, device)) return;
    const team = {
      ...crew,
      unit: entry.crew,
      assumed: false,
      unaccounted: undefined,
      attachedTo: undefined,
      calls: 0,
      owed: 0,
      nameShared: false,
      lacks: undefined,
      lacksAt: undefined,
    };
    for (const number of ["inside", "expected", "staffing", "taskCount"].filter(
      (name) => crew[name] != null,
    )) {
      team[number] = Math.min(crew[number], entry.count);
      crew[number] -= team[number];
    }
    for (const each of [crew, team]) if (!each.inside) Object.assign(each, NOBODY_IN);
    if (crew.owed) crew.expected = Math.max(crew.expected ?? 0, crew.owed);
    const known = crewOf(state, entry.crew);
    if (known?.isTeam && !known.attachedTo) known.nameShared = !(known.inside && team.inside);
    team.isTeam = !known || known.isTeam;
    if (known && !known.attachedTo) return join(state, known, team, 0);
    const {
      key,
      order: turn,
      heard,
      row,
      tanker,
      staffing,
    } = known ?? { order: state.crews.length, heard: [], tanker: crew.tanker };
    state.crews[turn] = {
      ...team,
      key,
      order: turn,
      heard,
      tanker,
      uncounted: 0,
      row: rollIsOpen(state) ? row && { result: "waiting" } : row,
      staffing: sum(staffing, team.staffing),
    };
  },
  attach(state, { to }, crew) {
    if (to === crew.unit || (crew.attachedTo === to && !crew.staffing)) return;
    const host = named(state, to);
    if (crew.owed) host.expected ??= host.staffing || USUAL_CREW;
    join(state, host, crew, owed(state, crew));
    Object.assign(crew, NOBODY_IN, {
      attachedTo: to,
      staffing: 0,
      expected: crew.expected && 0,
      task: undefined,
      owed: 0,
      nameShared: false,
      unaccounted: undefined,
      calls: 0,
      outSince: undefined,
      justOutOf: undefined,
      lacks: undefined,
      lacksAt: undefined,
    });
  },
  can: (state, entry, crew) => hearFrom(state, crew, entry),
  no_answer(_state, { at }, crew) {
    Object.assign(crew, { calls: (crew.calls ?? 0) + 1, calledAt: at });
  },
  par_start(state, { at }) {
    if (rollIsOpen(state) && state.roll.reasons === state.reasons.length) return;
    state.roll = { at, reasons: state.reasons.length };
    state.crews.forEach((crew) => (crew.row = undefined));
  },
  par_answer(state, entry, crew) {
    const { count, at } = entry;
    keepRollCurrent(state);
    const replaces = count && !entry.missing && !state.reasons.length && mayReplace(crew, at, entry.place);
    if (replaces) Object.assign(crew, { inside: count, expected: count });
    const result = entry.missing ? "short" : judge(crew, count);
    const short = result === "short";
    crew.owed = short ? (crew.expected || 1) - count || 1 : 0;
    Object.assign(crew, {
      assumed: crew.assumed && result !== "ok",
      unaccounted: crew.unaccounted && short ? "short" : undefined,
    });
    Object.assign(crew, {
      lacks: short ? (entry.missing ?? crew.lacks) : undefined,
      lacksAt: short ? (entry.last_seen ?? lastKnown(crew)) : undefined,
    });
    for (const each of state.crews.filter(({ row }) => row && at >= state.roll.at)) {
      const settles = rollIsOpen(state)
        ? each === crew
        : each.row.result !== "ok" && [each, leaderOf(state, each.unit)].includes(crew);
      if (settles) each.row = { count, result, at };
    }
    hearFrom(state, crew, entry);
  },
  par_end(state, { at }) {
    if (!rollIsOpen(state)) return;
    state.reasons.splice(0, state.roll.reasons);
    state.roll.endedAt = state.lastParAt = at;
    state.crews
      .filter((crew) => !isSought(state, crew))
      .forEach((crew) => failIfUnanswered(state, crew, crew));
  },
  evacuate(state, entry) {
    order(state, "evacuation", entry);
    state.evacuatedAt ??= entry.at;
    state.crews.forEach((crew) => (crew.evacuating = crew.inside > 0));
  },
  withdraw(state, entry) {
    order(state, "withdrawal", entry);
    const told = entry.units?.length
      ? entry.units.map((unit) => leaderOf(state, named(state, unit).unit))
      : state.crews;
    told
      .filter((crew) => crew.inside)
      .forEach((crew) => Object.assign(crew, { withdrawing: true, withdrawTo: entry.to }));
  },
  all_clear(state, entry) {
    state.evacuatedAt = undefined;
    changeMode(state, entry);
  },
  mode: changeMode,
  hazard: (state, { event }) =>
    state.reasons.push(`the ${event === "other" ? "hazard" : event?.replace("_", " ")}`),
  command: (state, { unit }) => (state.commander = unit),
  // Only the server can judge whether a MAYDAY may be cleared, so here none ever is.
  mayday(state, entry) {
    const open = state.maydays.find(({ id }) => id === entry.replaces);
    if (!open) {
      const places = state.crews
        .map(({ unit }) => [unit, leaderOf(state, unit).place])
        .filter(([, place]) => place);
      state.maydays.push({ id: entry.replaces ?? entry.id, at: entry.at, members: {}, places });
      state.reasons.push("the MAYDAY");
    }
    takeParticulars(state, open ?? state.maydays.at(-1), entry);
  },
  mayday_reopen(state, entry) {
    const index = state.cleared.findIndex(({ id }) => id === entry.mayday);
    if (index < 0) return;
    const [mayday] = state.cleared.splice(index, 1);
    state.maydays = [...state.maydays, mayday].sort((one, other) => one.at - other.at);
    state.reasons.push("the reopened MAYDAY");
    for (const { unit } of Object.values(mayday.members))
      if (unit) leaderOf(state, unit).unaccounted = undefined;
  },
  mayday_update(state, entry) {
    const mayday = [...state.maydays, ...state.cleared].find(({ id }) => id === entry.mayday);
    if (mayday) takeParticulars(state, mayday, entry);
  },
};
const NEED_A_UNIT = [
  "status",
  "assign",
  "entry",
  "exit",
  "split",
  "attach",
  "can",
  "no_answer",
  "par_answer",
];

/** The entries that count, each as its latest correction has it, in the order that they happened. */
export function standing(entries) {
  const isStruck = (id) =>
    entries.some((each) => each.kind === "strike" && each.entry === id && !isStruck(each.id));
  const rootOf = (entry) =>
    entry.replaces
      ? rootOf(entries.find(({ id }) => id === entry.replaces) ?? { id: entry.replaces })
      : entry.id;
  const latest = new Map();
  for (const entry of entries.filter(
    (each) => each.kind !== "strike" && !isStruck(each.id) && !isStruck(rootOf(each)),
  )) {
    latest.delete(rootOf(entry));
    latest.set(rootOf(entry), entry);
  }
  return [...latest.values()].sort((one, other) => one.at - other.at);
}

/** Of an entry that the server has counted, only what made people look safe can be taken back here. */
function takeBack(state, { kind, unit, count, at }) {
  const crew = leaderOf(state, unit);
  if (crew && kind === "exit" && count) {
    const inside = crew.inside + count;
    Object.assign(crew, {
      inside,
      expected: Math.max(inside, crew.expected ?? 0),
      since: crew.since ?? at,
      assumed: false,
      heard: [],
      evacuating: Boolean(state.evacuatedAt),
    });
  }
  if (crew?.row && kind === "par_answer") crew.row = { result: "waiting" };
}

/**
 * The facts after these entries, whose times are instants. `takenBack` are entries already in the facts that
 * these strike or correct.
 */
export function countOn(facts, entries, { device, takenBack = [] }) {
  const state = structuredClone(facts);
  takenBack.forEach((entry) => takeBack(state, entry));
  for (const entry of standing(entries)) {
    if (entry.kind === "acknowledge" || (!entry.unit && NEED_A_UNIT.includes(entry.kind))) continue;
    const crew = entry.unit && named(state, entry.unit, entry.kind === "note" ? "dispatched" : entry.status);
    RULES[entry.kind]?.(state, entry, crew, device);
    keepRollCurrent(state);
  }
  return state;
}
