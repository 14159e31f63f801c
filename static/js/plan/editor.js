// @ts-check
// Draws on a plan with a finger. It stores nothing: it hands entries to its host, which has them drawn.
import { newId, setHidden, setText } from "../page.js";
import { boxAround, distance, holds } from "./geometry.js";
import { Paper } from "./paper.js";
import { drawing, finished, moving, resizing } from "./strokes.js";

/**
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {import("./paper.js").Entry} Entry
 * @typedef {import("./paper.js").Mark} Mark
 */

// Drawn several times running. Any other tool is put down after one use, so that the next touch adds nothing.
const KEPT_IN_HAND = ["area", "freehand"];
const STANDARD_PLACE = /^((floor|division|side|exposure) \w+|alpha|bravo|charlie|delta|roof|attic|basement)$/;
const HINTS = {
  move: "Tap a mark to pick it. Drag to move it.",
  spot: "Tap where it goes.",
  box: "Drag from corner to corner, or tap.",
  line: "Draw it with a finger.",
};

/** A place's name as the rules compare it. @param {string} name */
export const plain = (name) =>
  name
    .toLowerCase()
    .replace(/[.#_\s-]+/g, " ")
    .trim()
    .replace(/^the /, "");

export class Editor {
  layer = "";
  isDrawing = false;
  tool = "move";
  picked = "";
  /** @type {{ pointer: number, mark: Mark, stroke: import("./strokes.js").Stroke, trail: Point[] } | null} */
  touch = null;
  /** The mark whose name is being asked for. @type {Mark | null} */
  naming = null;

  /**
   * @param {HTMLElement} root Holds templates/plan/plan.html. It gets `plan-view` when the layer, size or mode changes.
   * @param {(entries: Entry[], words: string) => unknown} [emit]
   */
  constructor(root, emit = () => {}) {
    this.root = root;
    this.emit = emit;
    this.paper = new Paper(root);
    root.addEventListener("click", (event) => this.press(/** @type {Element} */ (event.target)));
    root.addEventListener("pointerdown", (event) => this.begin(event));
    root.addEventListener("pointermove", (event) => this.follow(event));
    root.addEventListener("pointerup", (event) => this.lift(event));
    root.addEventListener("pointercancel", () => this.change({ touch: null }));
    root.addEventListener("submit", (event) => this.name(event));
    // Chromium takes a quick stroke for a fling, and would swallow the next tap as the one that stops it.
    root.addEventListener("touchmove", (event) => this.touch && event.cancelable && event.preventDefault(), {
      passive: false,
    });
    this.sizes = new ResizeObserver(() => this.change({}));
    this.sizes.observe(this.paper.find(".plan-room"));
    this.refresh();
  }

  /** For a host that draws the whole plan afresh. What is being typed or drawn stays. @param {string} html */
  replace(html) {
    const fresh = new DOMParser().parseFromString(html, "text/html");
    for (const part of [".plan-sheet", ".plan-layers"])
      this.paper.find(part).replaceChildren(...fresh.querySelector(part).childNodes);
    this.refresh();
  }

  /** @param {Entry[]} entries Those that were emitted, and may not be drawn yet. */
  showWaiting(entries) {
    this.paper.waiting = entries;
    this.refresh();
  }

  /** @param {boolean} isDrawing */
  setDrawing(isDrawing) {
    this.change({ isDrawing, tool: "move", picked: "", touch: null, naming: null });
  }

  /** @param {Partial<Editor>} changes */
  change(changes) {
    Object.assign(this, changes);
    this.refresh();
    this.paper.revealLayer();
    this.root.dispatchEvent(new Event("plan-view"));
  }

  /** Those on the layer that is shown. */
  marks() {
    return this.paper.marks().filter(({ level }) => !level || level === this.layer);
  }

  /** Puts the editor's own state back on the page, which a drawing takes off. */
  refresh() {
    const { paper } = this;
    const layers = paper.all("[data-layer]");
    if (!layers.some(({ dataset }) => dataset.layer === this.layer))
      this.layer = paper.find("[data-entrance]").dataset.entrance;
    // Nothing moves under a finger, or between the tap on a crew and the tap on its place.
    if (!this.touch && !(paper.isFitted && this.root.closest(".choosing-place"))) paper.fit();
    const marks = this.marks();
    const drawn = new Set(marks.filter(({ waiting }) => !waiting).map(({ id }) => id));
    for (const each of paper.all(".plan-sheet [data-level]")) {
      const { mark, level } = each.dataset;
      each.classList.toggle("off", mark ? !drawn.has(mark) : Boolean(level) && level !== this.layer);
    }
    for (const each of layers) each.setAttribute("aria-pressed", each.dataset.layer === this.layer);
    for (const each of paper.all("[data-tool]"))
      each.setAttribute("aria-pressed", each.dataset.tool === this.tool);
    for (const each of paper.all("[data-needs-mark]"))
      each.disabled = !marks.some(({ id }) => id === this.picked);
    paper.find(".plan").classList.toggle("drawing", this.isDrawing);
    setText(paper.find('[data-plan="draw"]'), this.isDrawing ? "Done" : "Draw");
    setHidden(paper.find(".plan-name"), !this.naming);
    const hint = HINTS[paper.tool(this.tool).dataset.form ?? "move"];
    setText(paper.find(".plan-hint"), this.isFull() ? "The plan is full. Remove a mark to add one." : hint);
    paper.squeezeNames();
    this.pencilIn(marks);
  }

  /** @param {Mark[]} marks */
  pencilIn(marks) {
    const points = this.touch && this.pointsSoFar();
    const held = points ? { ...this.touch.mark, points, waiting: true } : this.naming;
    const shown = marks.filter(({ id, waiting }) => id !== held?.id && (waiting || id === this.picked));
    const pencilled = [...shown, ...(held ? [held] : [])].map((mark) =>
      this.paper.pencil(mark, mark.id === this.picked),
    );
    this.paper.find(".plan-pencil").replaceChildren(...pencilled);
  }

  isFull() {
    return this.paper.marks().length >= this.paper.given("limits").marks;
  }

  /** @param {Element} target */
  press(target) {
    const { layer, tool, plan } = target.closest("button")?.dataset ?? {};
    const mark = this.marks().find(({ id }) => id === this.picked);
    if (layer) this.change({ layer, picked: "", naming: null });
    else if (tool) this.change({ tool, picked: "", naming: null });
    else if (plan === "draw") this.setDrawing(!this.isDrawing);
    else if (plan === "cancel") this.change({ naming: null });
    else if (plan === "turn") this.turn();
    else if (plan === "name" && mark) this.askName(mark);
    else if (plan === "remove" && mark) this.alter(mark, { kind: "plan_remove" }, "removed");
  }

  turn() {
    const waiting = this.paper.waiting.filter(({ kind }) => kind === "plan_turn").at(-1);
    this.emit(
      [{ kind: "plan_turn", turns: ((waiting?.turns ?? this.paper.given("turns")) + 1) % 4 }],
      "plan turned",
    );
  }

  /** @param {Mark} mark @param {Entry} entry @param {string} verb */
  alter(mark, entry, verb) {
    const name = this.paper.nameOf(mark);
    this.emit([{ ...entry, mark: mark.id, name }], `${name} ${verb}`);
  }

  /** @param {PointerEvent} event */
  begin(event) {
    const { paper, tool } = this;
    const sheet = /** @type {Element} */ (event.target).closest(".plan-paper");
    if (!sheet || !this.isDrawing || this.naming || !event.isPrimary || event.button) return;
    const [point, marks] = [paper.pointOf(event), this.marks()];
    let mark = marks.find(({ id }) => id === this.picked);
    let stroke = tool === "move" && mark && resizing(paper, marks, mark, point);
    if (tool !== "move") {
      if (this.isFull()) return;
      const everywhere = "everyLevel" in paper.tool(tool).dataset || !paper.find("[data-building]");
      const id = newId().replaceAll("-", "").slice(0, 12);
      mark = { id, symbol: tool, level: everywhere ? "" : this.layer, points: [], words: "" };
      stroke = drawing(paper, marks, mark);
    } else if (!stroke) {
      mark = paper.markAt(marks, point);
      stroke = mark && moving(mark);
    }
    sheet.setPointerCapture(event.pointerId);
    const touch = mark ? { pointer: event.pointerId, mark, stroke, trail: [point] } : null;
    this.change({ touch, picked: mark?.id ?? "" });
  }

  /** @param {PointerEvent} event */
  follow(event) {
    if (this.touch?.pointer !== event.pointerId) return;
    const point = this.paper.pointOf(event);
    if (distance(point, this.touch.trail.at(-1)) > 2) this.touch.trail.push(point);
    this.pencilIn(this.marks());
  }

  /** A tap in a moving vehicle wanders a little, and is still a tap. */
  pointsSoFar() {
    const { stroke, trail } = this.touch;
    const slack = this.paper.reach / 2;
    return stroke(
      trail,
      trail.some((point) => distance(point, trail[0]) > slack),
    );
  }

  /** @param {PointerEvent} event */
  lift(event) {
    if (this.touch?.pointer !== event.pointerId) return;
    const [{ mark }, points, { tool }] = [this.touch, this.pointsSoFar(), this];
    this.touch = null;
    if (points && tool === "area") return this.askName({ ...mark, points, waiting: true });
    const numbers = points && finished(this.paper, points);
    if (points && tool === "move") this.alter(mark, { kind: "plan_move", points: numbers }, "moved");
    else if (points) {
      const entry = {
        kind: "plan_mark",
        mark: mark.id,
        symbol: tool,
        points: numbers,
        level: mark.level || undefined,
      };
      this.emit([entry], `${this.paper.nameOf(mark)} drawn`);
    }
    this.change({ tool: !points || KEPT_IN_HAND.includes(tool) ? tool : "move" });
  }

  /** @param {Mark} mark */
  askName(mark) {
    const form = this.paper.find(".plan-name");
    const { words, hazard } = form.elements;
    const { x, y, width, height } = boxAround(mark.points);
    const isNew = mark.symbol === "area" && !mark.place;
    words.value = mark.words;
    words.maxLength = this.paper.given("limits").name;
    words.placeholder = isNew ? this.unusedName() : "";
    hazard.checked = holds(boxAround(this.paper.outline), [x + width / 2, y + height / 2]);
    setHidden(hazard.closest("label"), !isNew);
    setText(form.querySelector(".error"), "");
    this.change({ naming: mark });
    words.select();
    words.focus();
  }

  /** The other area that answers to this name. @param {string} name @param {string} [id] */
  areaCalled(name, id) {
    const areas = this.paper.marks().filter((mark) => mark.place && mark.id !== id);
    return areas.find(({ place, words }) => [place, words].map(plain).includes(plain(name)));
  }

  unusedName(number = 1) {
    return this.areaCalled(`Area ${number}`) ? this.unusedName(number + 1) : `Area ${number}`;
  }

  /** @param {Event} event */
  name(event) {
    event.preventDefault();
    const [form, mark] = [this.paper.find(".plan-name"), this.naming];
    if (!mark) return;
    const { words, hazard } = form.elements;
    let name = words.value.trim() || words.placeholder;
    // A crew is sent by name, so the bedroom upstairs must not be the same place as the one below.
    const other = mark.symbol === "area" && this.areaCalled(name, mark.id);
    if (other && mark.level && other.level !== mark.level)
      name = `${name.slice(0, words.maxLength - mark.level.length - 2)}, ${mark.level}`;
    if (mark.symbol === "area" && this.areaCalled(name, mark.id))
      return setText(form.querySelector(".error"), "Another area has that name.");
    if (mark.place && name !== mark.words && STANDARD_PLACE.test(plain(name)))
      return setText(form.querySelector(".error"), "That is the name of another place.");
    if (mark.symbol === "area" && !mark.place) {
      const where = { points: finished(this.paper, mark.points), level: mark.level || undefined };
      this.emit(
        [{ kind: "plan_area", mark: mark.id, place: name, ...where, hazard_zone: hazard.checked }],
        `${name} drawn`,
      );
    } else if (name !== mark.words)
      this.alter(mark, { kind: "plan_label", label: name || undefined }, "renamed");
    words.blur();
    this.change({ naming: null });
  }
}
