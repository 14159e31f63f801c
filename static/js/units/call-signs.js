// Several call signs typed at once. The server has the last word on spelling; this is for showing and matching.
const spellings = JSON.parse(document.getElementById("spellings").textContent);
const STAFFING = /^[x×](\d{1,2})$/i;

/** The board's spelling of a plain call sign such as "engine 91". Any other is left for the server. */
export function callSign(text) {
  const [, words, number, rest] =
    /^([a-z\s.#-]*?)[\s.#-]*0*(\d+)[\s-]*([a-z\d\s-]*)$/i.exec(text.trim()) ?? [];
  const squeezed = words?.toLowerCase().replace(/[^a-z]/g, "");
  if (!Object.hasOwn(spellings, squeezed))
    return /^[a-z]{1,4}\d+$/i.test(text) ? text.toUpperCase() : text.trim();
  return [
    spellings[squeezed] + number,
    ...rest
      .toUpperCase()
      .split(/[\s-]+/)
      .filter(Boolean),
  ].join("-");
}

/** "E91 x4 Tower 3, Adams Engine 1" is three units. A call sign ends at its number. */
export function readUnits(text) {
  const units = [];
  for (const part of text.split(/[,;\n/&+]|\sand\s/i)) {
    const spaced = part.replace(/(\d)\s*(?:[x×]|with\s)\s*(\d{1,2})\b/gi, "$1 x$2");
    const tokens = spaced.split(/\s+/).filter((token) => /[\p{L}\p{N}]/u.test(token));
    let [words, last] = [[], null];
    tokens.forEach((token, index) => {
      const follows = last && !words.length;
      if (follows && (STAFFING.test(token) || /^\d$/.test(token))) {
        last.staffing = Number(token.replace(/\D/, ""));
      } else if (follows && /^[a-z]$/i.test(token) && !/^\d/.test(tokens[index + 1] ?? "")) {
        last.unit = callSign(`${last.unit}-${token}`);
      } else if (/\d/.test(token)) {
        units.push((last = { unit: callSign([...words, token].join(" ")) }));
        words = [];
      } else {
        words.push(token);
      }
    });
    if (words.length) units.push({ unit: words.join(" ") });
  }
  return units.filter(({ unit }, index) => units.findIndex((other) => other.unit === unit) === index);
}

/** A neighbour's E21 is "Adams E21", whether or not ours is on the board yet. A longer name says whose it is. */
export function ofAgency(typed, agency) {
  const bare = /^[A-Z]{0,4}\d[\dA-Z-]*$/.test(typed.unit);
  return agency && bare ? { ...typed, unit: `${agency} ${typed.unit}` } : typed;
}
