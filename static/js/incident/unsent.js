// @ts-check
// An incident that was started on this tablet is in the list before the server has heard of it.
import { redraw, setOverlay } from "../live/screen.js";
import { unsent } from "../outbox/outbox.js";
import { listen, make } from "../page.js";

function cardFor({ id, address, dispatched_at: dispatchedAt }) {
  const since = Date.parse(dispatchedAt);
  const what = make(
    "span",
    { class: "what" },
    make("b", {}, address ?? "No address yet"),
    make("small", {}, "Started on this tablet, not sent yet"),
  );
  const clock = make(
    "span",
    { class: "figure" },
    make("small", {}, "Since dispatch"),
    make("time", { "data-since": since }),
  );
  return make(
    "li",
    { id: `incident-${id}`, "data-order": since / 1000 },
    make("a", { class: "incident pending", href: `/incidents/${id}/` }, what, clock),
  );
}

listen("outbox", redraw);
setOverlay((draft) =>
  unsent()
    .filter((item) => item.starts)
    .forEach(({ entry }) => draft.add("incidents", cardFor(entry))),
);
