// An alarm sounds until it is acknowledged, and a new warning chimes once. Both are on the strip too.
import { play } from "../devices/tones.js";
import { listen, on, page, setText } from "../page.js";

const REPEAT_MILLISECONDS = 2500;
const button = document.getElementById("sound");
let audio = null;
let muted = false;
let soundedAt = -Infinity;
let warned = null;

const isOn = () => audio?.state === "running" && !muted;
const unheard = (level) => [
  ...document.querySelectorAll(`.alert.${level}:not([hidden], .acknowledged, .pending)`),
];

/** A browser keeps silent until a tap, after each load and each screen lock. */
function wake() {
  audio ??= new AudioContext();
  if (audio.state !== "running") audio.resume().catch(() => {});
}

listen("tick", () => {
  const [alarms, warnings] = [
    unheard("alarm"),
    unheard("warning").map(({ dataset }) => `${dataset.code} ${dataset.about}`),
  ];
  const isNew = warned && warnings.some((id) => !warned.includes(id));
  warned = warnings;
  button.dataset.state = isOn() ? (alarms.length ? "sounding" : "on") : "off";
  button.classList.toggle("caution", !isOn() && alarms.length > 0);
  setText(button.lastElementChild, isOn() ? "on" : "off: tap");
  if (!isOn()) return;
  if (alarms.length && performance.now() - soundedAt >= REPEAT_MILLISECONDS) {
    soundedAt = performance.now();
    play(audio, alarms.some((alert) => alert.dataset.code === "mayday") ? "mayday" : "alarm");
  } else if (isNew && !alarms.length) {
    play(audio, "warning");
  }
});

on("click", "#sound", () => {
  // A viewer cannot acknowledge, so only a viewer may turn the sound off. For the others this is a test.
  muted = !page.records && button.dataset.state !== "off";
  wake();
  if (!muted) play(audio, "warning");
});
for (const type of ["click", "touchend", "keydown"]) addEventListener(type, wake, true);
