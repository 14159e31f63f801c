// @ts-check
// The Missing list's count, on every button that opens it. Some rows show only from a deadline, so it is counted here.
import { shutSheet } from "../board/sheets.js";
import { listen, setHidden, setText } from "../page.js";
import { holdPlaces } from "../board/held-places.js";

const sheet = document.getElementById("sheet-missing");
const inStrip = document.getElementById("missing-count");
const behind = document.getElementById("missing-behind");

/** @returns {HTMLElement[]} */
const rows = () => [...sheet.querySelectorAll("[data-people]:not([hidden])")];

listen("tick", () => {
  const people = rows().reduce((sum, row) => sum + Number(row.dataset.people), 0);
  for (const count of document.querySelectorAll("[data-counts-missing]"))
    setText(count, people ? String(people) : "");
  setHidden(inStrip, !people);
  setHidden(behind, sheet.hidden || !document.body.matches(".on-floor"));
});

// It lies over any other side sheet, and would hide one that was opened after it.
listen("sheet-opened", (opened) => opened !== sheet && opened.dataset.dock !== "over" && shutSheet(sheet));

holdPlaces(sheet, rows, (row) => row.id);
