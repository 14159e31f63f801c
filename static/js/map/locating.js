// @ts-check
// Where the incident is: as someone placed it, else by dispatch's coordinates, else by its address.
import { distanceWords, feetBetween } from "./ground.js";
import { around, facts, question } from "./surroundings.js";

const GOOD_FIX_FEET = 100;
const SAME_PLACE_FEET = 500;

/**
 * @typedef {object} Located
 * @property {number[]} at
 * @property {string} source
 * @property {string} doubt Why it may be wrong, or nothing.
 */

/** The address point, unless it was found for an address that has since been changed. */
export function addressMatch() {
  const current = around() && new URLSearchParams(around().asked).get("address") === facts().address;
  return current && around().match
    ? { ...around().match, at: [around().match.latitude, around().match.longitude] }
    : null;
}

/** @returns {Located | null} */
export function located({ marks, dispatch } = facts()) {
  const [mark, match] = [marks.incident, addressMatch()];
  if (mark) {
    const loose = mark.within > GOOD_FIX_FEET && `It is good only to ${distanceWords(mark.within)}.`;
    const doubt = mark.readdressed ? "The address has changed since." : loose || "";
    return { at: mark.at, source: mark.within ? "From a tablet's position" : "Placed by hand", doubt };
  }
  if (dispatch) {
    const apart = match && !match.doubt ? feetBetween(dispatch, match.at) : 0;
    const doubt = apart > SAME_PLACE_FEET ? `The address is ${distanceWords(apart)} from here.` : "";
    return { at: dispatch, source: "From dispatch's coordinates", doubt };
  }
  return match && { at: match.at, source: `At ${match.address}`, doubt: match.doubt };
}

/** The incident's own footprint, unless the incident has been moved since the server was last asked. */
export const building = () => (around()?.asked === question() ? around().building : null);
