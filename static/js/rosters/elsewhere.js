// Flags a unit that another open incident also counts on.
import { ask } from "../ask.js";
import { linkState } from "../live/link.js";
import { isClosed } from "../board/record.js";
import { allTiles } from "../scene/tiles.js";
import { announce, listen, make } from "../page.js";

const EVERY = 5000;
let commitments = [];

export const whereElse = (unit) =>
  commitments
    .filter((each) => each.unit === unit)
    .map((each) => each.where)
    .join(" and ");

// Last in the rail, so that no tile moves when it appears.
const notices = make("div", { class: "notes", id: "elsewhere", role: "status" });
document.querySelector(".rail .scrolls")?.append(notices);

function notice({ incident, where }, units) {
  return make(
    "a",
    { href: `/incidents/${incident}/` },
    `⇄ ${units.join(", ")} ${units.length > 1 ? "are" : "is"} also on ${where}`,
  );
}

function mark() {
  if (!commitments.length && !notices.firstChild) return;
  const flagged = new Set();
  for (const tile of allTiles()) {
    const where = !isClosed() && tile.dataset.state !== "gone" && whereElse(tile.dataset.unit);
    tile.toggleAttribute("data-elsewhere", Boolean(where));
    if (where) flagged.add(tile.dataset.unit);
  }
  const shared = commitments.filter(({ unit }) => flagged.has(unit));
  const others = new Map(shared.map((each) => [each.incident, each]));
  const links = [...others.values()].map((other) =>
    notice(
      other,
      shared.filter(({ incident }) => incident === other.incident).map(({ unit }) => unit),
    ),
  );
  if (links.map((link) => link.outerHTML).join("") !== notices.innerHTML) notices.replaceChildren(...links);
}

async function poll() {
  if (!document.hidden && !isClosed() && linkState().state !== "signed-out") {
    commitments = (await ask("elsewhere"))?.items ?? commitments;
    mark();
    announce("elsewhere");
  }
  setTimeout(poll, EVERY);
}

listen("drawn", mark);
poll();
