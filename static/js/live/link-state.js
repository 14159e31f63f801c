// Says whether the screen is live and, if not, how old it is.
import { listen, setText } from "../page.js";
import { duration, now, timeOfDay } from "./time.js";

const WORDS = { connecting: "Connecting", live: "Live", offline: "Offline", "signed-out": "Signed out", withheld: "Closed" };
// An entry that is only on its way is not worth a warning.
const USUAL_DELAY = 3000;

function explain({ state, age }, unsent) {
  const asOf = `as of ${timeOfDay(now() - age)}`;
  const late = unsent.filter((item) => state !== "live" || Date.now() - item.queuedAt > USUAL_DELAY).length;
  const about = {
    offline: `No connection for ${duration(age)} · ${asOf}`,
    "signed-out": `Signed out · ${asOf}`,
    withheld: "This incident is closed, and no longer updates",
  };
  return [about[state], late && `${late} ${late === 1 ? "entry" : "entries"} not sent`].filter(Boolean).join(" · ");
}

export function showLinkState(unsent) {
  const [label, detail] = ["link", "link-detail"].map((id) => document.getElementById(id));
  const words = detail.appendChild(document.createElement("span"));
  const signIn = Object.assign(document.createElement("a"), {
    href: `/accounts/login/?next=${encodeURIComponent(location.pathname)}`,
    textContent: "Sign in",
  });
  detail.append(" ", signIn);
  listen("link", (link) => {
    label.dataset.state = link.state;
    setText(label, WORDS[link.state]);
    setText(words, explain(link, unsent()));
    detail.hidden = !words.textContent;
    signIn.hidden = link.state !== "signed-out";
    document.body.classList.toggle("stale", !["live", "connecting"].includes(link.state));
  });
}
