// The replay's controls.
import { timeOfDay } from "../live/time.js";
import { listen, on, page, setText } from "../page.js";
import { queryFor, seek, wanted } from "./player.js";

const BEAT = 100;
const deck = document.getElementById("deck");
const { scrubber, play, speed, link } = deck.elements;
const trouble = document.getElementById("trouble");
let beating = null;
let addressing = null;

function pause() {
  clearInterval(beating);
  beating = null;
  setText(play, "Play");
}

function playOrPause() {
  if (beating) return pause();
  if (wanted.at >= page.end) seek({ at: page.start });
  let last = performance.now();
  beating = setInterval(() => {
    const passed = performance.now() - last;
    last += passed;
    seek({ at: wanted.at + passed * speed.value });
    if (wanted.at >= page.end) pause();
  }, BEAT);
  setText(play, "Pause");
}

function goTo(at) {
  pause();
  seek({ at });
}

const earlier = () => goTo(page.steps[wanted.view].findLast((step) => step < wanted.at) ?? page.start);
const later = () => goTo(page.steps[wanted.view].find((step) => step > wanted.at) ?? page.end);
const address = () => location.origin + location.pathname + queryFor(wanted);

async function copyLink() {
  pause();
  history.replaceState(null, "", address());
  try {
    await navigator.clipboard.writeText(address());
    setText(link, "Copied");
  } catch {
    // There is no clipboard over plain http on a LAN.
    prompt("A link to this moment", address());
  }
}

listen("sought", () => {
  scrubber.value = Math.ceil((wanted.at - page.start) / 1000);
  scrubber.setAttribute("aria-valuetext", timeOfDay(wanted.at));
  setText(link, "Copy link");
  // Safari allows only so many changes of address a minute.
  clearTimeout(addressing);
  addressing = setTimeout(() => history.replaceState(null, "", address()), 350);
});
listen("shown", () => trouble.setAttribute("hidden", ""));
listen("unanswered", () => {
  pause();
  const shown = document.getElementById("moment").textContent;
  setText(trouble, `⚠ The server did not answer, so the board still shows ${shown}. Try again, or reload.`);
  trouble.hidden = false;
});

on("click", "#deck button", (button) =>
  ({ earlier, later, play: playOrPause, link: copyLink })[button.name](),
);
on("input", "#deck [name=scrubber]", () => goTo(page.start + scrubber.value * 1000));
on("change", "#deck [name=view]", (choice) => seek({ view: choice.value }));
on("change", "#deck [name=jump]", (jump) => {
  if (jump.value) goTo(Number(jump.value));
  jump.value = "";
});
on("submit", "form", (_form, event) => event.preventDefault());
on("keydown", "body", (_body, event) => {
  const own = event.key === " " ? "button, a, input, select" : "input, select, #alerts";
  const act = { ArrowLeft: earlier, ArrowRight: later, " ": playOrPause }[event.key];
  if (!act || event.target.matches(own) || event.altKey || event.metaKey) return;
  event.preventDefault();
  act();
});

scrubber.max = Math.ceil((page.end - page.start) / 1000);
seek({});
