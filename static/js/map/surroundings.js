// @ts-check
// Asks the server what is around the incident, and keeps the answer for when there is no link.
// The board loads only this. The rest of the folder comes when there is something for it to show.
import { announce, listen, page } from "../page.js";

const PATIENCE = 15_000;
const KEPT_AT = `/incidents/${page.incident}/?surroundings`;

/** The server's last answer, with the question that it was `asked`. @type {any} */
let heard = null;
export const around = () => heard;
let [wanted, asking, failedAt] = ["", "", 0];

/** What the journal says, as command_board/incident/map/screen.py writes it. */
export const facts = () => JSON.parse(document.getElementById("map-facts")?.dataset.facts ?? "null");

export function question() {
  const { address, dispatch, marks } = facts() ?? {};
  const [latitude, longitude] = marks?.incident?.at ?? dispatch ?? [];
  const at = latitude != null && { latitude, longitude, placed: String(Boolean(marks.incident)) };
  return String(new URLSearchParams({ address: address ?? "", ...at }));
}

/** @param {string} asked */
export async function fetchSurroundings(asked) {
  const reply = await fetch(`/api/v1/surroundings?${asked}`, { signal: AbortSignal.timeout(PATIENCE) });
  if (!reply.ok) throw new Error(`The surroundings were refused: ${reply.status}`);
  return { ...(await reply.json()), asked };
}

/** @param {any} answer */
function take(answer) {
  heard = answer;
  announce("surroundings");
  // Loaded now, while there is a link.
  if (document.getElementById("sheet-water") && (answer.hydrants.length || answer.building))
    import("./worksheet.js").catch(() => {});
  if (answer.base_map && page.records) import("./tiles.js").catch(() => {});
}

async function kept() {
  const answer = await (await window.caches?.match(KEPT_AT))?.json();
  if (answer && !heard) take(answer);
}

/** Asks again, since a hydrant may have gone out of service. */
export async function refresh() {
  const asked = question();
  if (asking === asked) return;
  wanted = asking = asked;
  try {
    const answer = await fetchSurroundings(asked);
    if (asked !== wanted) return;
    take(answer);
    window.caches
      ?.open("map")
      .then((cache) => cache.put(KEPT_AT, new Response(JSON.stringify(answer))))
      .catch(() => {});
  } catch {
    if (asked === wanted) [wanted, failedAt] = ["", Date.now()];
  } finally {
    if (asking === asked) asking = "";
  }
}

function follow() {
  const asked = question();
  if (asked !== wanted && asked !== "address=" && Date.now() - failedAt > PATIENCE) refresh();
}

listen("confirmed", follow);
listen("drawn", () => heard && follow());
listen("sheet-opened", (sheet) => sheet.id === "sheet-water" && heard && refresh());
kept().catch(() => {});
