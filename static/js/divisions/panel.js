// @ts-check
// Shows one division in the panel. On a supervisor's page the address holds the choice, so a reload keeps it.
import { valuesOf } from "../board/sheets.js";
import { listen, on, setHidden } from "../page.js";

const onItsPage = Boolean(document.querySelector(".division-page"));
const panel = document.querySelector(".division-page, #sheet-division");
let chosen = onItsPage ? location.hash.slice(1) : "";

function show() {
  if (!panel || panel.hasAttribute("hidden")) return;
  const choices = [...panel.querySelectorAll("[data-picks-division]")];
  // Only the first choice is made for the user: one that is dissolved must not give way to another's crews.
  chosen ||= choices[0]?.getAttribute("data-picks-division") ?? "";
  for (const choice of choices)
    choice.setAttribute("aria-pressed", String(choice.getAttribute("data-picks-division") === chosen));
  for (const part of panel.querySelectorAll("[data-division]"))
    setHidden(part, part.getAttribute("data-division") !== chosen);
  const link = panel.querySelector("[data-division-page]");
  if (link instanceof HTMLAnchorElement) link.hash = chosen;
}

/** @param {string} division */
function choose(division) {
  chosen = division;
  if (onItsPage) history.replaceState(null, "", `#${division}`);
  show();
}

on("click", "[data-picks-division]", (button) => choose(button.dataset.picksDivision));
// The page has no sheet for an alert's button to open.
on("click", '[data-opens="division"][data-fill]', (button) => {
  if (onItsPage) choose(JSON.parse(button.dataset.fill).division);
});
listen("sheet-opened", (sheet) => sheet === panel && choose(valuesOf(sheet).division ?? chosen));
listen("drawn", show);
show();
