// @ts-check
// A hydrant in words, and the buttons that give it to an engine. The map and the water worksheet share them.
import { make, page } from "../page.js";
import { feetBetween, wayWords } from "./ground.js";
import { facts } from "./surroundings.js";

const CLASSES = ["AA", "A", "B", "C"];
const SAME_HYDRANT_FEET = 3;

/**
 * Adds what this incident knows: each one's class, who has it, and how far it is. Nearest first.
 * @param {any[]} hydrants @param {number[] | undefined} from
 */
export function described(hydrants, from) {
  const { classes, taken } = facts();
  const all = hydrants.map((hydrant) => {
    const at = [hydrant.latitude, hydrant.longitude];
    const held = taken.find((each) => feetBetween(each.at, at) < SAME_HYDRANT_FEET);
    const flowClass = hydrant.gpm && CLASSES[[...classes, 0].findIndex((least) => hydrant.gpm >= least)];
    const fault = hydrant.out_of_service ? "Out of service" : held?.state === "dead" ? "Dead" : "";
    const way = from ? { feet: feetBetween(from, at), way: wayWords(from, at) } : { way: "" };
    return { ...hydrant, at, held, flowClass, fault, ...way };
  });
  return all.sort((one, other) => one.feet - other.feet);
}

/** @param {any} hydrant */
export const flowWords = ({ gpm, flowClass }) =>
  gpm ? `Class ${flowClass}, ${gpm.toLocaleString("en-US")} GPM` : "Flow unknown";

/** @param {any} hydrant */
function giveButtons({ name, gpm, latitude, longitude, held }) {
  const engines = JSON.parse(document.getElementById("water-engines")?.dataset.engines ?? "[]");
  const entry = { kind: "hydrant", location: held?.name ?? name, latitude, longitude, ...(gpm && { gpm }) };
  const button = (/** @type {string | undefined} */ unit) =>
    make(
      "button",
      {
        type: "button",
        class: "writes",
        "data-record": JSON.stringify({ ...entry, unit }),
        "data-label": `hydrant at ${name}`,
        "aria-label": unit ? `Give to ${unit}` : "Add to the worksheet",
      },
      unit ?? "Add",
    );
  // The last is for any other unit, whose name is then typed on the worksheet.
  return [...engines, ...(held ? [] : [undefined])].map(button);
}

/** @param {any} hydrant One that has been `described`. */
export function hydrantRow(hydrant) {
  const { name, way, draft, colour, fault, reason, held } = hydrant;
  const words = [
    draft && "Draft site",
    flowWords(hydrant),
    colour && `Colour: ${colour}`,
    held?.unit && `${held.unit} has it`,
  ];
  return make(
    "div",
    { class: "party near-hydrant", role: "group", "aria-label": `${way} ${name}`.trim() },
    make(
      "i",
      { "data-class": fault ? "out" : hydrant.flowClass || "", "aria-hidden": "true" },
      fault ? "✕" : hydrant.flowClass || "?",
    ),
    make(
      "p",
      {},
      make("b", {}, [way, name].filter(Boolean).join(" · ")),
      make(
        "small",
        {},
        fault && make("strong", { class: "overdue" }, reason ? `${fault}: ${reason}` : fault),
        ` ${words.filter(Boolean).join(" · ")}`,
      ),
    ),
    ...(fault || held?.unit || !page.records ? [] : giveButtons(hydrant)),
  );
}
