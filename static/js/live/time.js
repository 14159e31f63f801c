// The server's time, in the department's zone. A tablet's own clock and zone may both be wrong.
import { recall, remember } from "../outbox/store.js";
import { kept, page } from "../page.js";

const DAY = 86_400_000;
const JITTER = 1000;
let setBack = 0;
let last = { wall: Date.now(), running: performance.now() };

/** The device's clock, less any setting back. A leap forward is believed, since sleep looks the same. */
export function steady() {
  const read = { wall: Date.now(), running: performance.now() };
  const lost = read.running - last.running - (read.wall - last.wall);
  last = read;
  if (lost > JITTER) {
    setBack += Math.round(lost);
    keepOffset();
  }
  return read.wall + setBack;
}

// The time written in a kept page is long past, so there the last offset measured stands.
let offset = kept ? recall("clock-offset", 0) : page.now - Date.now();
let samples = [{ offset, roundTrip: 10_000 }];

let otherClock = null;

export const now = () => otherClock?.() ?? steady() + offset;

/** Makes this page keep another time than the server's, as a drill does. The measured offset is left alone. */
export function followClock(clock) {
  otherClock = clock;
}

function keepOffset() {
  remember("clock-offset", offset + setBack);
}

/** Takes the server's time from a reply. The quickest recent reply tells it best. */
export function hearTime(serverTime, sentAt, heardAt = steady()) {
  const roundTrip = heardAt - sentAt;
  if (roundTrip < 0) return;
  const sample = { offset: serverTime - sentAt - roundTrip / 2, roundTrip };
  // A sample that cannot agree with this one was taken before the device's clock was changed.
  const agrees = (old) => Math.abs(old.offset - sample.offset) <= (old.roundTrip + roundTrip) / 2 + 5;
  samples = [...samples.filter(agrees).slice(-15), sample];
  offset = Math.round(samples.reduce((best, each) => (each.roundTrip < best.roundTrip ? each : best)).offset);
  keepOffset();
}

const two = (number) => String(number).padStart(2, "0");

export function duration(milliseconds) {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  return `${hours ? `${hours}:${two(minutes)}` : minutes}:${two(seconds % 60)}`;
}

const wallClock = new Intl.DateTimeFormat("en-GB", {
  timeZone: page.zone,
  hourCycle: "h23",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
});

export const timeOfDay = (instant) => wallClock.format(instant);

function sinceMidnight(instant) {
  const [hours, minutes, seconds] = timeOfDay(instant).split(":").map(Number);
  return ((hours * 60 + minutes) * 60 + seconds) * 1000 + (instant % 1000);
}

/** The instant that "14:05", "1405", "14:05:30" or "8 min" means, closest to `near`; else NaN. */
export function readTime(text, near = now()) {
  const ago = /^-?(\d{1,2})$|^-?(\d{1,3}) ?(?:m|min|mins|minutes?)(?: ago)?$/i.exec(text);
  if (ago) return now() - Number(ago[1] ?? ago[2]) * 60_000;
  const clock = /^([01]?\d|2[0-3])[:.]?([0-5]\d)(?:[:.]([0-5]\d))?$/.exec(text);
  if (!clock) return NaN;
  const wanted = ((Number(clock[1]) * 60 + Number(clock[2])) * 60 + Number(clock[3] ?? 0)) * 1000;
  const today = near - sinceMidnight(near) + wanted;
  // The hour either side finds the right instant on a night when the clocks change.
  const candidates = [-DAY, 0, DAY]
    .flatMap((day) => [-3_600_000, 0, 3_600_000].map((hour) => today + day + hour))
    .filter((instant) => sinceMidnight(instant) === wanted)
    .sort((one, other) => Math.abs(one - near) - Math.abs(other - near));
  const [closest] = candidates;
  return (
    candidates.find((instant) => instant <= now() && Math.abs(instant - closest) <= 3_600_000) ??
    closest ??
    NaN
  );
}
