// The device check: what this tablet lacks, what follows from that, and a test of the sound.
import { forget, items, othersItems, recall, remember } from "../outbox/store.js";
import { make, on } from "../page.js";
import { canInstall, install } from "./install.js";
import { play } from "./tones.js";

const PATIENCE = 5000;
const secure = location.protocol === "https:";
const needsHttps = (otherwise) => (secure ? otherwise : "This needs HTTPS.");
let audio = null;

function storage() {
  remember("device-check", true);
  const works = recall("device-check", false);
  forget("device-check");
  return [
    works,
    works
      ? "They survive a reload and a closed tab."
      : "Storage is blocked or full. An unsent entry is lost if the page is closed.",
  ];
}

function waiting() {
  const count = items().length + othersItems().length;
  return [
    !count,
    count
      ? `${count} on this device. Whoever made them must open a board here, with a link.`
      : "Nothing is waiting on this device.",
  ];
}

function socket() {
  return new Promise((resolve) => {
    const link = new WebSocket(new URL("/live/", location.href.replace(/^http/, "ws")));
    const end = (works) => {
      resolve([
        works,
        works
          ? "Changes arrive as they happen."
          : "WebSockets are blocked. The board asks every 2 seconds instead.",
      ]);
      link.close();
    };
    link.onopen = () => link.send(JSON.stringify({ probe: 1, have: "" }));
    link.onmessage = () => end(true);
    link.onclose = () => end(false);
    setTimeout(end, PATIENCE, false);
  });
}

async function clock() {
  const sentAt = Date.now();
  const { now } = await (await fetch("/live/", { signal: AbortSignal.timeout(PATIENCE) })).json();
  const minutes = Math.round(((sentAt + Date.now()) / 2 - now) / 60_000);
  return [
    !minutes,
    minutes
      ? `It is ${Math.abs(minutes)} min ${minutes > 0 ? "fast" : "slow"}. The board corrects for that.`
      : "It agrees with the server.",
  ];
}

async function reopening() {
  const works = await install();
  const why = canInstall
    ? "This server's certificate is not trusted here."
    : needsHttps("This browser cannot.");
  return [
    works,
    works
      ? "Open a board once with a link, and it is kept."
      : `${why} With no link, keep the board open and do not reload it.`,
  ];
}

function awake() {
  const works = "wakeLock" in navigator;
  return [
    works,
    works
      ? "While a board is in view."
      : `${needsHttps("This browser cannot.")} Turn off auto-lock in the tablet's settings.`,
  ];
}

function installed() {
  const works = matchMedia("(display-mode: standalone)").matches;
  return [
    works,
    works
      ? "It is running from there."
      : needsHttps("Choose Add to Home Screen, or Install, in the browser's menu."),
  ];
}

const CHECKS = {
  "Secure connection": () => [
    secure,
    secure ? "HTTPS." : "Plain http. An open board still works with no link.",
  ],
  "Keeps unsent entries": storage,
  "Everything is sent": waiting,
  "Instant updates": socket,
  "Clock is right": clock,
  "Reopens a board, and starts an incident, with no link": reopening,
  "Keeps the screen awake": awake,
  "On the home screen": installed,
};

Object.entries(CHECKS).forEach(async ([name, check]) => {
  const [verdict, detail] = [make("td", {}, "Checking"), make("td")];
  document
    .getElementById("checks")
    .append(make("tr", {}, make("th", { scope: "row" }, name), verdict, detail));
  const [works, words] = await Promise.resolve()
    .then(check)
    .catch(() => [false, "It could not be checked."]);
  Object.assign(verdict, { textContent: works ? "✓ Yes" : "✕ No", className: works ? "" : "error" });
  detail.textContent = words;
});

on("click", "[data-tone]", async (button) => {
  const heard = document.getElementById("heard");
  heard.textContent = "The browser has not allowed sound.";
  audio ??= new AudioContext();
  await audio.resume();
  play(audio, button.dataset.tone);
  heard.textContent = "Played. If you heard nothing, check the volume and silent mode.";
});
