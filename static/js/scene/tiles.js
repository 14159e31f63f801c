// Reads a crew off its tile.
const number = (text) => (text === "" ? null : Number(text));

const tiles = document.querySelector("main").getElementsByClassName("tile");

export const allTiles = () => [...tiles];

/**
 * A renamed unit still answers to its old call sign.
 * @returns {HTMLElement | undefined}
 */
export function tileOf(unit) {
  const wasCalled = ({ dataset }) => dataset.formerly && JSON.parse(dataset.formerly).includes(unit);
  return allTiles().find((tile) => tile.getAttribute("data-unit") === unit) ?? allTiles().find(wasCalled);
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
