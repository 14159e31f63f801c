// Says whether the screen is live and, if not, how old it is and what has not been sent.
import { heldUpBy, refused, unsent } from "../outbox/outbox.js";
import { allStored, othersItems } from "../outbox/store.js";
import { listen, make, page, setHidden, setText } from "../page.js";
import { shortOfLive } from "./restored.js";
import { duration, now, timeOfDay } from "./time.js";

const WORDS = {
  connecting: "Connecting",
  live: "Live",
  incomplete: "Incomplete",
  offline: "Offline",
  "signed-out": "Signed out",
  withheld: "Closed",
};
const HINDRANCES = {
  other_author: `Only ${page.author.name} can send them`,
  csrf: "Reload the page to send them",
  server_fault: "The server cannot store them",
};
// An entry that is only on its way is not worth a warning.
const USUAL_DELAY = 3000;
const entries = (count) => `${count} ${count === 1 ? "entry" : "entries"}`;

// A drill's script loads after the board's. Until it has, its buttons do nothing and its clock is not the page's.
const awaitingDrill = () => document.querySelector(".drill-band.scripted:not([data-timed])") && "connecting";

function waitingForOthers() {
  const waiting = othersItems();
  const names = [...new Set(waiting.map((item) => item.authorName ?? "another user"))].join(" and ");
  return waiting.length && `${entries(waiting.length)} not sent until ${names} signs in here`;
}

function explain({ state, age }, late) {
  const asOf = `as of ${timeOfDay(now() - age)}`;
  const about = {
    offline: `No connection for ${duration(age)} · ${asOf}`,
    "signed-out": `Signed out · ${asOf}`,
    withheld: "This incident is closed, and no longer updates",
  };
  const ours = late
    ? [
        `${entries(late)} not sent: no other screen knows`,
        HINDRANCES[heldUpBy()],
        !allStored() && "Not saved: keep this page open",
      ]
    : [];
  // Beside a MAYDAY's clock there is room for only the first few words.
  return [...ours, about[state], waitingForOthers()].filter(Boolean).join(" · ");
}

export function showLinkState() {
  const [label, detail] = ["link", "link-detail"].map((id) => document.getElementById(id));
  const words = make("span");
  const signIn = make(
    "a",
    { href: `/accounts/login/?next=${encodeURIComponent(location.pathname)}` },
    "Sign in",
  );
  const elsewhere = make("a", {}, "An entry on another board was not recorded");
  const paused = make(
    "p",
    { id: "paused", class: "paused", hidden: "" },
    make("b", {}, "Other alerts are paused"),
    make("small", {}, "Timers, MAYDAY and tick lists go on"),
  );
  // First, where the changing words can neither move it nor push it out of the header.
  detail.append(signIn, " ", words, " ", elsewhere);
  // At the left, so that its coming and going moves none of the strip's buttons.
  document.querySelector(".strip")?.prepend(paused);
  const showPaused = () => setHidden(paused, !document.body.matches(".on-floor"));
  listen("drawn", showPaused);
  showPaused();
  listen("link", (link) => {
    const stale = !["live", "connecting"].includes(link.state);
    const late = unsent().filter(
      (item) => stale || Math.abs(Date.now() - item.queuedAt) > USUAL_DELAY,
    ).length;
    const astray = refused().find((item) => item.incident !== page.incident);
    const said = (link.state === "live" && (awaitingDrill() || shortOfLive())) || link.state;
    label.dataset.state = said;
    setText(label, WORDS[said]);
    setText(words, explain(link, late));
    // Not while offline, when devices/stay.js would refuse the tap.
    const heldUp = late && link.state !== "offline" && ["other_author", "unauthorized"].includes(heldUpBy());
    setHidden(signIn, link.state !== "signed-out" && !heldUp);
    // Only the list says so: a board's header is for its own fire.
    setHidden(elsewhere, !astray || page.incident);
    if (astray) elsewhere.href = `/incidents/${astray.incident}/`;
    setHidden(detail, !words.textContent && elsewhere.hidden);
    document.body.classList.toggle("stale", stale);
  });
}
