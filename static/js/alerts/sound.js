// An alarm sounds until it is acknowledged, and a new warning chimes once. Both are on the strip too.
import { canSound, prepareSpeaker, silentModeMutes, sound, wakeSpeaker } from "../devices/speaker.js";
import { linkIsKnown } from "../live/link.js";
import { listen, on, page, setText } from "../page.js";

const REPEAT_MILLISECONDS = 2500;
const button = document.getElementById("sound");
let muted = false;
let soundedAt = -Infinity;
let warned = null;

const isOn = () => canSound() && !muted;
const unheard = (level) => [
  ...document.querySelectorAll(`.alert.${level}:not([hidden], .acknowledged, .pending)`),
];

listen("tick", () => {
  const [alarms, warnings] = [
    unheard("alarm"),
    unheard("warning").map(({ dataset }) => `${dataset.code} ${dataset.about}`),
  ];
  const isNew = warned && warnings.some((id) => !warned.includes(id));
  warned = warnings;
  button.dataset.state = isOn() ? (alarms.length ? "sounding" : "on") : "off";
  button.classList.toggle("caution", !isOn() && alarms.length > 0);
  setText(button.lastElementChild, isOn() ? (silentModeMutes() ? "unless silent" : "on") : "off: tap");
  if (!isOn()) return;
  if (alarms.length && performance.now() - soundedAt >= REPEAT_MILLISECONDS) {
    soundedAt = performance.now();
    sound(alarms.some((alert) => alert.dataset.code === "mayday") ? "mayday" : "alarm");
  } else if (isNew && !alarms.length) {
    sound("warning");
  }
});

on("click", "#sound", () => {
  // A viewer cannot acknowledge, so only a viewer may turn the sound off. For the others this is a test.
  muted = !page.records && button.dataset.state !== "off";
  wakeSpeaker();
  if (!muted) sound("warning");
});
for (const type of ["click", "touchend", "keydown"]) addEventListener(type, wakeSpeaker, true);
linkIsKnown().then(() => window.requestIdleCallback?.(prepareSpeaker));
