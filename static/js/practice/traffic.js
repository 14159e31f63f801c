// The sheet of everything heard so far, each message with its right entries.
import { shutSheet } from "../board/sheets.js";
import { morph } from "../live/morph.js";
import { listen, on, setText } from "../page.js";
import { ask } from "./server.js";

const [sheet, list, refusal] = ["sheet-drill", "drill-traffic", "drill-refusal"].map((id) =>
  document.getElementById(id),
);
let fingerDown = false;

// The newest message goes on top, and must not slide under a finger aimed at another.
sheet.addEventListener("pointerdown", () => (fingerDown = true));
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, () => (fingerDown = false));

listen("drill", ({ traffic }) => {
  if (!traffic || fingerDown) return;
  const parser = Object.assign(document.createElement("template"), { innerHTML: traffic });
  morph(list, parser.content.firstElementChild);
});

listen("drill-refused", (message) => {
  setText(refusal, message);
  refusal.hidden = false;
  refusal.scrollIntoView({ block: "nearest" });
});

listen("sheet-opened", (opened) => {
  if (opened === sheet) {
    refusal.hidden = true;
    list.parentNode.scrollTop = 0;
    ask("watch");
  } else if (opened.dataset.dock === "side") {
    shutSheet(sheet);
  }
});

on("click", "[data-records-message]", (button) => {
  refusal.hidden = true;
  ask("record", button.dataset.recordsMessage);
});
