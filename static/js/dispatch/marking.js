// @ts-check
// Marking a page: tapping a field's first word and its last puts those words in the field's box.

/** @param {Element} page */
function setUp(page) {
  const fields = [.../** @type {NodeListOf<HTMLInputElement>} */ (page.querySelectorAll("[data-mark]"))];
  const buttons = [.../** @type {NodeListOf<HTMLElement>} */ (page.querySelectorAll("[data-word]"))];
  let text = "";
  const words = buttons.map((button) => {
    text += button.previousElementSibling?.getAttribute("data-gap")?.replace(/\s+/g, " ");
    const start = text.length;
    text += button.dataset.word;
    return { button, start, end: text.length };
  });
  let chosen = fields[0];
  /** @type {(typeof words)[number] | null} */
  let first = null;

  /** Places the marks as the server will: the longest first, each on the first words that are free. */
  function draw() {
    for (const field of fields) field.toggleAttribute("data-chosen", field === chosen);
    for (const button of buttons) delete button.dataset.marked;
    for (const field of [...fields].sort((a, b) => b.value.length - a.value.length)) {
      const mark = field.value.trim().replace(/\s+/g, " ").toLowerCase();
      const runs = words
        .filter(({ start }) => text.slice(start, start + mark.length).toLowerCase() === mark)
        .map(({ start }) => words.filter((word) => word.start >= start && word.end <= start + mark.length));
      const free = runs.find((run) => run.length && run.every(({ button }) => !button.dataset.marked));
      for (const { button } of free ?? []) button.dataset.marked = field.dataset.mark;
    }
  }

  for (const field of fields) {
    field.addEventListener("input", draw);
    field.addEventListener("focus", () => {
      [chosen, first] = [field, null];
      draw();
    });
  }
  for (const word of words)
    word.button.addEventListener("click", () => {
      const from = first ?? word;
      const [start, end] = [Math.min(from.start, word.start), Math.max(from.end, word.end)];
      // Words belong to one field, so a guess that held any of these gives way.
      for (const { button } of words.filter((each) => each.start >= start && each.end <= end))
        for (const field of fields) if (field.dataset.mark === button.dataset.marked) field.value = "";
      chosen.value = text.slice(start, end);
      first = first ? null : word;
      draw();
    });
  draw();
}

document.querySelectorAll("[data-marking]").forEach(setUp);
