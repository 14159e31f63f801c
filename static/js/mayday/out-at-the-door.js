// @ts-check
// At the door, nobody of a company with an open MAYDAY is logged out by one tap.
import { ask } from "../board/questions.js";

// Captured, so that it comes before the button's own work.
addEventListener(
  "click",
  (event) => {
    const button = /** @type {Element} */ (event.target).closest?.("[data-comes-out]");
    const row = /** @type {HTMLElement} */ (button?.closest(".visit"));
    if (!row?.querySelector(".sought")) return;
    event.preventDefault();
    const { visit, name } = JSON.parse(button.getAttribute("data-fill"));
    const { company, inTrouble } = row.dataset;
    const trouble = inTrouble ? `In trouble: ${inTrouble}` : "";
    ask("door-sought", { visit, name, unit: company || name, trouble });
  },
  { capture: true },
);
