// Reads a crew off its tile.
const number = (text) => (text === "" ? null : Number(text));

const main = document.querySelector("main");

/** @returns {HTMLElement[]} */
export const allTiles = () => [...main.querySelectorAll(".tile")];

/**
 * A renamed unit still answers to its old call sign.
 * @returns {HTMLElement | undefined}
 */
export function tileOf(unit) {
  const wasCalled = ({ dataset }) => dataset.formerly && JSON.parse(dataset.formerly).includes(unit);
  return main.querySelector(`.tile[data-unit="${CSS.escape(unit)}"]`) ?? allTiles().find(wasCalled);
}

export function crewOn(tile) {
  const { unit, state, status, inside, expected, staffing, at, duty, assumed } = tile.dataset;
  return {
    unit,
    state,
    status,
    place: at,
    inside: Number(inside),
    expected: number(expected),
    staffing: number(staffing),
    assumed: assumed !== undefined,
    duty: duty ? JSON.parse(duty) : null,
  };
}
