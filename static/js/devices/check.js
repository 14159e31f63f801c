// The check before a shift: whether this device is ready for no link, what else it lacks, and a test of the sound.
import { chooseEngine, engineChosen } from "../engine/client.js";
import { hasCrashed } from "../engine/switch.js";
import { items, othersItems } from "../outbox/store.js";
import { make, on, page } from "../page.js";
import { ignoresWakeLock, isOnHomeScreen, isSafari } from "./apple.js";
import { reopening, rulesKept, storage, testFire } from "./readiness.js";
import { canSound, silentModeMutes, sound, wakeSpeaker } from "./speaker.js";

const PATIENCE = 5000;
const needsHttps = (otherwise) => (isSecureContext ? otherwise : "This needs HTTPS.");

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

function awake() {
  const mend = "Set Auto-Lock to Never in the tablet's settings.";
  if (!navigator.wakeLock) return [false, `${needsHttps("This browser cannot.")} ${mend}`];
  if (ignoresWakeLock()) return [false, `A home-screen app needs iOS 18.4 for that. ${mend}`];
  return [true, "While a board is in view, after one tap."];
}

function installed() {
  return isOnHomeScreen()
    ? [true, "It is running from there."]
    : [false, needsHttps("Choose Add to Home Screen, or Install, in the browser's menu.")];
}

function lasting() {
  return isSafari() && !isOnHomeScreen()
    ? [
        false,
        "Safari deletes this site's files and unsent entries after seven days of use without a visit. " +
          "Add it to the home screen and run this check from there, or open it every shift.",
      ]
    : [true, "Unless site data is cleared, or the device runs out of room."];
}

function secure() {
  return isSecureContext
    ? [true, "The browser trusts this address."]
    : [false, "Plain http. An open board still works with no link, but cannot be reloaded."];
}

const NEEDED = {
  "Keeps unsent entries": storage,
  "Reopens a board, and starts an incident, with no link": reopening,
  ...(page.records && { "Works a test fire by itself": testFire, "Has the rules after a reload": rulesKept }),
};
const ADVISED = {
  "Secure connection": secure,
  "Everything is sent": waiting,
  "Instant updates": socket,
  "Clock is right": clock,
  "Keeps the screen awake": awake,
  "On the home screen": installed,
  "Keeps its files between shifts": lasting,
};

/** Adds a row to the table for each check, and resolves to whether they all passed. */
async function run(checks, tableId) {
  const results = Object.entries(checks).map(async ([name, check]) => {
    const [verdict, detail] = [make("td", { class: "verdict" }, "Checking"), make("td")];
    document
      .getElementById(tableId)
      .append(make("tr", {}, make("th", { scope: "row" }, name), verdict, detail));
    const [works, words] = await Promise.resolve()
      .then(check)
      .catch(() => [false, "It could not be checked. Check the link, then check again."]);
    verdict.textContent = works ? "✓ Yes" : "✕ No";
    verdict.classList.toggle("error", !works);
    detail.textContent = words;
    return works;
  });
  return (await Promise.all(results)).every(Boolean);
}

function offerSwitch() {
  const button = document.getElementById("engine-switch");
  const running = engineChosen() && !hasCrashed();
  button.textContent = running ? "Switch the rules off" : "Switch the rules on";
  button.closest("p").hidden = !page.records || !page.engine;
  button.addEventListener("click", () => {
    chooseEngine(!running);
    location.reload();
  });
}

offerSwitch();
run(ADVISED, "checks");
run(NEEDED, "needs").then((ready) => {
  const heading = document.getElementById("readiness");
  const yes = page.records
    ? "✓ Ready for no link"
    : "✓ Ready to watch. Sign in as one who records to check the rest.";
  heading.textContent = ready ? yes : "✕ Not ready for no link";
  heading.dataset.ready = ready;
});

on("click", "#check-again", () => location.reload());
on("click", "[data-tone]", async (button) => {
  const heard = document.getElementById("heard");
  heard.textContent = "The browser has not allowed sound.";
  await wakeSpeaker();
  if (!canSound()) return;
  sound(button.dataset.tone);
  heard.textContent = silentModeMutes()
    ? "Played. Silent mode mutes the board on this device, so keep it off."
    : "Played. If you heard nothing, check the volume, and any headphones or Bluetooth speaker.";
});
