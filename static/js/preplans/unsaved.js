// @ts-check
// Names each walk-through that this device holds and the server lacks. Opening it sends it.
const place = /** @type {HTMLElement} */ (document.querySelector("[data-drafts]"));
const prefix = place.dataset.drafts;

try {
  for (const key of Object.keys(localStorage).filter((each) => each.startsWith(prefix))) {
    const href = `/preplans/${key.slice(prefix.length)}/edit/`;
    const link = Object.assign(document.createElement("a"), { href, textContent: "Open it to save them." });
    const note = Object.assign(document.createElement("p"), { className: "message error" });
    note.append(`This tablet has unsaved changes to ${JSON.parse(localStorage.getItem(key)).title}. `, link);
    place.append(note);
  }
} catch {
  // Storage is blocked, so nothing was kept there.
}
