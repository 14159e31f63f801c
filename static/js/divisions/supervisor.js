// @ts-check
// A supervisor's answer to a PAR. The crews and counts are fixed as the sheet opens, so that a crew which
// joins the division, or gains people, while the supervisor is speaking is not answered for.
import { valuesOf } from "../board/sheets.js";
import { listen, make } from "../page.js";

/** @param {{ unit: string, count: number | null, doubt: string | null }} crew */
function choice({ unit, count, doubt }) {
  const box = make("input", { type: "checkbox", value: unit, checked: !doubt && "" });
  const words = make("span", {}, unit, doubt && make("small", { class: "error" }, doubt));
  const number = make("input", {
    value: count ?? "",
    inputmode: "numeric",
    autocomplete: "off",
    "data-read-as": "number",
    "aria-label": `Count for ${unit}`,
  });
  return make("div", { class: "row choice" }, make("label", { class: "chip" }, box, words), number);
}

listen("sheet-opened", (sheet) => {
  sheet.querySelector("[data-supervised]")?.replaceChildren(...(valuesOf(sheet).crews ?? []).map(choice));
});
