// @ts-check
// With no link, leaving for a page that this tablet lacks would lose the board. An iPad does not ask before it leaves.
import { linkState } from "../live/link.js";
import { listen, make } from "../page.js";
import { copyOfPage } from "./copies.js";

const NEEDS_LINK = "That page needs the link. This one stays open.";
const complaint = make("p", { class: "error", role: "alert", "data-complaint": "" }, NEEDS_LINK);

/** @param {MouseEvent} event */
async function follow(event) {
  const link = /** @type {Element} */ (event.target).closest?.("a[href]");
  if (!(link instanceof HTMLAnchorElement) || event.defaultPrevented || linkState().state !== "offline")
    return;
  if (link.target || link.origin !== location.origin || link.pathname === location.pathname) return;
  event.preventDefault();
  const copy = navigator.serviceWorker?.controller && (await copyOfPage(link.pathname).catch(() => null));
  if (copy) return location.assign(link.href);
  (link.closest("header.top") ? document.getElementById("refused") : link).after(complaint);
  complaint.scrollIntoView({ block: "nearest" });
}

export function stayWithoutLink() {
  // On the window, so that a link which a sheet follows by itself has been dealt with.
  addEventListener("click", follow);
  listen("confirmed", () => complaint.remove());
}
