// @ts-check
// A row holds every alert of one cause. Some show only from a deadline, so the row is summed up here.
import { setHidden, setText } from "../page.js";

/**
 * @param {Element} row
 * @returns {HTMLElement[]} Its alerts that are up now.
 */
export const alertsOf = (row) => [
  .../** @type {NodeListOf<HTMLElement>} */ (row.querySelectorAll(".alert:not([hidden])")),
];

/**
 * One Acknowledge names each alert that is on the screen, so a crew that joins later is not covered by it.
 * @param {Element} row
 * @param {HTMLElement[]} alerts
 */
function offerAcknowledge(row, alerts) {
  const button = /** @type {HTMLElement} */ (row.querySelector(":scope > .acknowledge"));
  const unheard = alerts.filter((alert) => !alert.matches(".acknowledged, .pending"));
  const entries = unheard.flatMap((alert) =>
    JSON.parse(alert.querySelector(".acknowledge")?.getAttribute("data-record") ?? "[]"),
  );
  const record = JSON.stringify(entries);
  if (button.dataset.record !== record) button.dataset.record = record;
  const which = unheard.length < alerts.length ? `${unheard.length} new` : `these ${unheard.length}`;
  setText(button, `Acknowledge ${which}`);
  setHidden(button, !unheard.length);
  const seen = row.querySelector(":scope > .seen");
  setText(seen, alerts.at(-1)?.querySelector(".seen")?.textContent ?? "");
  setHidden(seen, unheard.length);
  row.classList.toggle("acknowledged", !unheard.length);
}

/**
 * @param {Element} list
 * @param {string} [unfolded] The id of an alert to show in full, although it shares its row.
 * @returns {Element[]} The rows that are up, the most pressing first.
 */
export function sumUp(list, unfolded) {
  for (const row of list.querySelectorAll(".cause")) {
    const alerts = alertsOf(row);
    const apart = alerts.length > 1 && alerts.some((alert) => alert.id === unfolded);
    setHidden(row, !alerts.length);
    row.classList.toggle("several", alerts.length > 1 && !apart);
    row.classList.toggle("one-of-several", apart);
    for (const alert of alerts) alert.classList.toggle("unfolded", alert.id === unfolded);
    setText(row.querySelector(".how-many"), String(alerts.length));
    offerAcknowledge(row, alerts);
  }
  /** @param {Element} row */
  const weight = (row) => (row.matches(".alarm") ? 0 : 2) + Number(row.matches(".acknowledged"));
  return [...list.querySelectorAll(":scope > :not([hidden])")].sort(
    (one, other) => weight(one) - weight(other),
  );
}
