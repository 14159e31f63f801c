// Finds a section, or the mistake that the server named, in a long profile.
const box = document.getElementById("toml");
const lines = () => box.value.split("\n");
const tableOn = (line) => line.match(/^\s*\[+\s*([\w.-]+)/)?.[1];

function goTo(index) {
  if (index < 0 || index >= lines().length) return;
  const start = lines()
    .slice(0, index)
    .reduce((sum, line) => sum + line.length + 1, 0);
  box.focus({ preventScroll: true });
  box.setSelectionRange(start, start + lines()[index].length);
  box.scrollTop = Math.max(0, index - 2) * parseFloat(getComputedStyle(box).lineHeight);
}

/** The line whose table and key spell the most of a path such as `calls.types.barn.nature`. */
function lineOf(path) {
  let [table, best] = ["", { index: -1, length: 0 }];
  lines().forEach((line, index) => {
    table = tableOn(line) ?? table;
    const key = line.match(/^\s*"?([^"=#[]+?)"?\s*=/)?.[1];
    const spelt = key ? `${table}.${key}` : table;
    if (`${path}.`.startsWith(`${spelt}.`) && spelt.length > best.length)
      best = { index, length: spelt.length };
  });
  return best.index;
}

const sections = new Set(
  lines()
    .map((line) => tableOn(line)?.split(".")[0])
    .filter(Boolean),
);
for (const section of [...sections].sort()) {
  const button = Object.assign(document.createElement("button"), { type: "button", textContent: section });
  button.addEventListener("click", () =>
    goTo(lines().findIndex((line) => tableOn(line)?.split(".")[0] === section)),
  );
  document.getElementById("sections").append(button);
}

const mistake = document.getElementById("mistake")?.textContent;
if (mistake) {
  const [, line] = mistake.match(/at line (\d+)/) ?? [];
  const [, table, key] = mistake.match(/^([^:]+): (\S+)/) ?? [];
  goTo(line ? line - 1 : lineOf(`${table}.${key}`));
}
