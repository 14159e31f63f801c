import { startHere } from "../devices/blank.js";
import { keepKit } from "../engine/kit.js";
import { isChosen } from "../engine/switch.js";
import { linkState } from "../live/link.js";
import { served } from "../live/screen.js";
import { goLive } from "../live/start.js";
import { afterPaint, listen, make, newId, on, page } from "../page.js";
import "./unsent.js";

// With a link, the server's own board is worth this short a wait.
const WAIT_FOR_ANSWER = 1500;
const NO_LINK =
  "There is no connection, and this tablet cannot start an incident without one. Try again when it is back.";
const complaint = make("p", { class: "error", role: "alert" }, NO_LINK);
let starting = false;

// One id for each showing of the page: a double tap starts one incident, and Back then starts another.
addEventListener("pageshow", () => {
  const start = document.getElementById("start");
  if (start) start.elements.id.value = newId();
  starting = false;
});

function open(path, id) {
  const timer = setTimeout(
    () => location.assign(path),
    linkState().state === "offline" ? 0 : WAIT_FOR_ANSWER,
  );
  listen("delivered", ({ entry }) => {
    if (entry.id !== id) return;
    clearTimeout(timer);
    location.assign(path);
  });
}

// A link that has just died still looks live, so a tablet that can start the incident itself always does.
on("submit", "#start", async (form, event) => {
  event.preventDefault();
  if (starting) return;
  starting = true;
  const typed = ["id", "address", "call_type", "profile"].map((name) => [
    name,
    form.elements[name].value.trim(),
  ]);
  const details = Object.fromEntries(typed.filter(([, value]) => value));
  const path = await startHere(details).catch(() => undefined);
  if (path) return open(path, details.id);
  starting = false;
  if (linkState().state === "offline") form.append(complaint);
  else form.submit();
});
listen("confirmed", () => complaint.remove());
// This list stands in for a board that the server lacked, until some tablet has sent that incident again.
const unknown = document.getElementById("unknown")?.dataset.incident;
listen("link", () => {
  if (!unknown || starting || !served(`incident-${unknown}`)) return;
  starting = true;
  location.reload();
});
goLive();
// An incident that is started here with no link needs it.
if (page.records && page.engine && isChosen()) afterPaint(keepKit);
