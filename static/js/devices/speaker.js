// @ts-check
// The device's sound, and whether it can be relied on now.
import { isIos } from "./apple.js";
import { play } from "./tones.js";

const STALLED_AFTER = 2000;
/** @type {AudioContext | null} */
let audio = null;
let moved = { time: 0, at: 0 };

const session = () => /** @type {any} */ (navigator).audioSession;

/** After a call or a screen lock, iOS can leave a context "running" with its clock stopped and no sound. */
function hasStalled() {
  if (audio.state !== "running" || audio.currentTime !== moved.time)
    moved = { time: audio.currentTime, at: performance.now() };
  return performance.now() - moved.at > STALLED_AFTER;
}

export const canSound = () => Boolean(audio) && !hasStalled() && audio.state === "running";
export const silentModeMutes = () => isIos() && session()?.type !== "playback";

/** Opening the device's sound takes long enough to be felt, so it is not left for the first tap. */
export function prepareSpeaker() {
  // iOS must be told the kind of session first, and that would stop whatever else is playing.
  if (audio || isIos()) return;
  audio = new AudioContext();
  audio.suspend().catch(() => {});
}

/** A browser keeps silent until a tap, after each load and each screen lock, so call this from one. */
export async function wakeSpeaker() {
  // Silent mode mutes every other kind of session.
  if (session() && session().type !== "playback") session().type = "playback";
  if (audio && hasStalled()) audio.close().catch(() => {});
  if (!audio || audio.state === "closed" || hasStalled()) {
    audio = new AudioContext();
    moved = { time: 0, at: performance.now() };
  }
  if (audio.state !== "running") await audio.resume().catch(() => {});
}

/** @param {string} name "mayday", "alarm" or "warning" */
export const sound = (name) => play(audio, name);
