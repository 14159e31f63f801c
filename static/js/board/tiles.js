// Reads a crew off its tile.
const number = (text) => (text === "" ? null : Number(text));

export const allTiles = () => [...document.querySelectorAll("main .tile")];
export const tileOf = (unit) => allTiles().find((tile) => tile.dataset.unit === unit);

export function crewOn(tile) {
  const { unit, state, status, inside, expected, staffing, at, duty, assumed } = tile.dataset;
  return {
    unit, state, status, place: at,
    inside: Number(inside), expected: number(expected), staffing: number(staffing),
    assumed: assumed !== undefined,
    duty: duty ? JSON.parse(duty) : null,
  };
}
