// Filling a post, and forming a division or group with its crews in one act.
import { Complaint, unitChip } from "../board/fields.js";
import { builders } from "../board/forms.js";
import { allTiles } from "../scene/tiles.js";
import { listen } from "../page.js";
import { entriesOf } from "../reports/sheets.js";

builders["staff-post"] = (form, submitter) => {
  const [post] = entriesOf(form, submitter);
  if (!post.unit && !post.person)
    throw new Complaint(form.elements.unit, "Choose a unit or name a person first.");
  return { entries: [post], label: `${submitter.textContent} post` };
};

builders.organize = (form, submitter) => {
  const [part] = entriesOf(form, submitter);
  part.level ??= part.name.match(/\b(branch|division|group)\b/i)?.[1].toLowerCase();
  const members = part.dissolved ? [] : [...form.querySelectorAll("[data-members] :checked")];
  const orders = members.map((member) => ({ kind: "assign", unit: member.value, group: part.name }));
  return { entries: [part, ...orders], label: part.name };
};

listen("sheet-opened", (sheet) => {
  const tiles = allTiles().filter((tile) => ["inside", "outside"].includes(tile.dataset.state));
  sheet.querySelector("[data-members]")?.replaceChildren(...tiles.map((tile) => unitChip(tile.dataset.unit)));
});
