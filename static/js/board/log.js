// The whole log, and one line of it to correct, strike or restore. Both are fetched when their sheet opens.
import { listen, make, on } from "../page.js";
import { openSheet } from "./sheets.js";

const PATIENCE = 4000;
const [line, wholeLog] = ["line", "whole-log"].map((id) => document.getElementById(id));
let loading = null;

/** Nothing else on the board uses htmx, and its start would hold up the first load. */
function loadHtmx() {
  const src = document.getElementById("htmx").content.firstElementChild.getAttribute("src");
  loading ??= new Promise((onload, onerror) =>
    document.head.append(Object.assign(make("script", { src }), { onload, onerror })),
  );
  return loading;
}

// htmx shows nothing for a failed request, and would show the login page for an expired session.
function sayUnavailable(target) {
  target
    ?.closest("[data-fetched]")
    ?.replaceChildren("This cannot be fetched now. Entries and Undo still work.");
}

async function fetchInto(target, address) {
  // On a stalled link a script neither loads nor fails.
  const waiting = setTimeout(sayUnavailable, PATIENCE, target);
  try {
    await loadHtmx();
  } catch {
    loading = null;
    return sayUnavailable(target);
  } finally {
    clearTimeout(waiting);
  }
  htmx.ajax("GET", address, { source: target, target }).catch(() => {});
}

on("click", "[data-line]", (row) => {
  line.replaceChildren();
  openSheet("line");
  fetchInto(line, `${line.dataset.fromLog}${row.dataset.line}/`);
});
listen("sheet-opened", (sheet) => sheet.contains(wholeLog) && fetchInto(wholeLog, line.dataset.fromLog));

for (const failure of ["htmx:sendError", "htmx:timeout", "htmx:responseError"]) {
  listen(failure, ({ target }) => sayUnavailable(target));
}
document.addEventListener("htmx:beforeSwap", ({ detail }) => {
  if (!detail.xhr.responseURL.includes("/accounts/login/")) return;
  detail.shouldSwap = false;
  sayUnavailable(detail.target);
});
