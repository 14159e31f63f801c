// Carries a place from one sheet to the next, and sends a crew to a wing or quadrant of its level.
import { Complaint } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { fillIn } from "../board/sheets.js";
import { tileOf } from "./tiles.js";
import { listen, on } from "../page.js";
import { answers } from "../reports/sheets.js";

let levelShown = "";

on("click", "[data-same-place]", (button) => {
  const place = button.closest(".sheet").querySelector("[name=place]").value;
  const name =
    button.dataset.opens === "organize"
      ? `Division ${place.replace(/^(floor|division|side) /i, "")}`
      : undefined;
  fillIn(document.getElementById(`sheet-${button.dataset.opens}`), { place, name });
});

listen("sheet-opened", (sheet) => {
  if (sheet.id !== "sheet-part") return;
  const label = tileOf(sheet.dataset.about)
    ?.closest('[data-place]:not([data-place=""])')
    ?.querySelector(".label");
  levelShown = label?.firstChild.textContent.trim() ?? "";
  fillIn(sheet, { place: levelShown });
});

builders.part = (form) => {
  const { unit, place, wing, quadrant, group } = Object.fromEntries(
    answers(form).map(({ field, value }) => [field.name, value]),
  );
  if (!place && !wing && !quadrant && !group)
    throw new Complaint(form.elements.group, "Give a place or a group.");
  // Joining a group must not take a crew out of its quadrant.
  const stays = group && !wing && !quadrant && place === levelShown;
  const parts = [
    !stays && place,
    wing && (/\bwing\b/i.test(wing) ? wing : `${wing} wing`),
    quadrant && `quadrant ${quadrant}`,
  ];
  const order = { kind: "assign", unit, place: parts.filter(Boolean).join(" ") || undefined, group };
  return { entries: [order], label: `to ${group ?? order.place}` };
};
