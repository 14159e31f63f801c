// @ts-check
// The Plan view of an incident: its editor's entries go to the outbox, and its areas hold the crews.
import { listen, page } from "../page.js";
import { standCrews } from "./crews.js";
import { Editor } from "./editor.js";
import { showCrews } from "./views.js";

const pane = /** @type {HTMLElement} */ (document.querySelector('[data-pane="plan"]'));
/** @type {() => import("./paper.js").Entry[]} */
let waiting = () => [];
const editor = new Editor(pane);

/** A replay has no outbox, and must not load the scripts that expect one. */
async function joinOutbox() {
  const [{ record }, { pending }, { standing }] = await Promise.all([
    import("../board/record.js"),
    import("../board/pending.js"),
    import("../board/floor/entries.js"),
  ]);
  editor.emit = record;
  // The floor reads `label` as the words of the tap, so a mark's own is taken from the entry as it was sent.
  waiting = () => {
    const items = pending();
    const sent = new Map(items.map(({ entry }) => [entry.id, entry]));
    return standing(items).flatMap(({ id, kind }) => (kind.startsWith("plan_") && sent.get(id)) || []);
  };
}

export const ready = page.records ? joinOutbox() : null;

/** Opens on the layer of a MAYDAY, if there is one. */
export function open() {
  editor.change({
    layer: pane.querySelector("[data-sought-on]")?.getAttribute("data-sought-on") || editor.layer,
  });
}

/** @param {HTMLElement[]} tiles */
export function place(tiles) {
  if (editor.isDrawing && document.getElementById("closed")) editor.setDrawing(false);
  editor.showWaiting(waiting());
  return pane.clientHeight ? standCrews(editor, tiles) : [];
}

pane.addEventListener("plan-view", () => {
  pane.closest(".scene").classList.toggle("drawing", editor.isDrawing);
  showCrews();
});
// The tap after a crew is its place, and must not draw.
listen("selected", (unit) => unit && editor.isDrawing && editor.setDrawing(false));
listen("view", (name) => {
  if (name === "plan") return;
  editor.setDrawing(false);
  pane.querySelector(".plan-crews").replaceChildren();
});
