// A tap on a line of the log opens it, to correct, strike or restore.
import { on } from "../page.js";
import { openSheet } from "./sheets.js";

const line = document.getElementById("line");

on("click", "[data-line]", (row) => {
  line.replaceChildren();
  openSheet("line");
  htmx.ajax("GET", `${line.dataset.fromLog}${row.dataset.line}/`, line).catch(() => {});
});

// htmx shows nothing for a failed request, and would show the login page for an expired session.
function sayUnavailable({ detail }) {
  detail.target?.closest("[data-fetched]")?.replaceChildren("This cannot be fetched now. Entries and Undo still work.");
}

for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  document.addEventListener(failure, sayUnavailable);
}
document.addEventListener("htmx:beforeSwap", (event) => {
  if (!event.detail.xhr.responseURL.includes("/accounts/login/")) return;
  event.detail.shouldSwap = false;
  sayUnavailable(event);
});
