// @ts-check
// Reads a plan off the SVG that the engine drew, and pencils in what that does not show yet.
import { SHEET, boxAround, cornersOf, distance, gapToLine, holds } from "./geometry.js";
import { inPairs, onSheet, readPoints } from "./geometry.js";

/**
 * @typedef {import("./geometry.js").Point} Point
 * @typedef {Record<string, any>} Entry
 * @typedef {object} Mark Its points are the sheet's.
 * @property {string} id
 * @property {string} symbol
 * @property {Point[]} points
 * @property {string} level Empty for every floor.
 * @property {string} words
 * @property {string} [place]
 * @property {boolean} [hazard]
 * @property {boolean} [waiting] It is not drawn like this yet.
 */

// Half of a fingertip, in pixels.
const FINGER = 24;
const NARROWEST = 0.6;

/** @param {string} tag @param {Record<string, any>} attributes @param {...(Node | string)} children */
export function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @param {SVGElement} element @returns {Mark} */
function readMark({ dataset: { mark, symbol, points, level, words, area, hazard } }) {
  return { id: mark, symbol, points: readPoints(points), level, words, place: area, hazard: hazard === "" };
}

export class Paper {
  /** Entries that were emitted, and may not be drawn yet. @type {Entry[]} */
  waiting = [];

  /** @param {HTMLElement} root */
  constructor(root) {
    this.root = root;
  }

  /** @param {string} selector @returns {any} */
  find(selector) {
    return this.root.querySelector(selector);
  }

  /** @param {string} selector @returns {any[]} */
  all(selector) {
    return [...this.root.querySelectorAll(selector)];
  }

  /** @param {string} name */
  given(name) {
    return JSON.parse(this.find(".ground").dataset[name]);
  }

  get outline() {
    return readPoints(this.find(".walls").getAttribute("points"));
  }

  /** How many of the sheet's units there are to a pixel. */
  get unit() {
    return SHEET.width / (this.find(".plan-paper").clientWidth || SHEET.width);
  }

  get reach() {
    return FINGER * this.unit;
  }

  /** Whether it has been given a size. It has none until it is first in view. */
  get isFitted() {
    return this.find(".plan-paper").clientWidth > 0 && Boolean(this.find(".plan-paper").style.width);
  }

  /** Makes the sheet as large as its room allows. */
  fit() {
    const { clientWidth, clientHeight } = this.find(".plan-room");
    const width = Math.floor(Math.min(clientWidth, (clientHeight * SHEET.width) / SHEET.height));
    const { style } = this.find(".plan-paper");
    style.width = `${width}px`;
    style.setProperty("--unit", String(SHEET.width / (width || SHEET.width)));
  }

  /** Scrolls the list of layers, and nothing else, to the one that is shown. */
  revealLayer() {
    const list = this.find(".plan-layers");
    const [room, shown] = [list, this.find('[data-layer][aria-pressed="true"]')].map((each) =>
      each.getBoundingClientRect(),
    );
    const beyond = (start, end) =>
      Math.min(0, shown[start] - room[start]) + Math.max(0, shown[end] - room[end]);
    list.scrollBy(beyond("left", "right"), beyond("top", "bottom"));
  }

  /** Narrows a name that its area would cut short, as far as it stays legible. */
  squeezeNames() {
    const names = this.all(".is-area:not(.off) text");
    for (const name of names) name.removeAttribute("textLength");
    const lengths = names.map((name) => name.getComputedTextLength());
    for (const [index, name] of names.entries()) {
      const room = name.parentNode.getAttribute("width") - 9 * this.unit;
      if (lengths[index] > room) name.setAttribute("textLength", Math.max(room, NARROWEST * lengths[index]));
    }
  }

  /** @param {string} symbol @returns {HTMLElement} */
  tool(symbol) {
    return this.find(`[data-tool="${symbol}"]`);
  }

  /** @param {Mark} mark */
  formOf({ symbol }) {
    return this.tool(symbol).dataset.form;
  }

  /** @param {Mark} mark */
  nameOf({ symbol, words }) {
    return (words || this.tool(symbol).textContent.trim()).slice(0, this.given("limits").name);
  }

  /** @param {PointerEvent} event */
  pointOf({ clientX, clientY }) {
    const { left, top } = this.find(".plan-paper").getBoundingClientRect();
    return onSheet([(clientX - left) * this.unit, (clientY - top) * this.unit]);
  }

  /** The numbers that an entry gives for these points of the sheet. @param {Point[]} points */
  forEntry(points) {
    const back = new DOMMatrix(this.given("matrix")).inverse();
    return points
      .map(([x, y]) => back.transformPoint({ x, y }))
      .flatMap(({ x, y }) => [x, y].map(Math.round));
  }

  /** @param {number[]} numbers */
  fromEntry(numbers) {
    const matrix = new DOMMatrix(this.given("matrix"));
    const placed = inPairs(numbers).map(([x, y]) => matrix.transformPoint({ x, y }));
    return placed.map(({ x, y }) => onSheet([x, y]));
  }

  /** Every mark, on any layer, as it will be once the waiting entries are drawn. @returns {Mark[]} */
  marks() {
    const drawn = new Map(this.all(".plan-sheet .mark").map((each) => [each.dataset.mark, readMark(each)]));
    const marks = new Map(drawn);
    for (const { kind, mark: id, symbol = "area", level = "", place, label, ...entry } of this.waiting) {
      const [mark, points] = [marks.get(id), entry.points && this.fromEntry(entry.points)];
      const hazard = entry.hazard_zone !== false;
      if (kind === "plan_remove") marks.delete(id);
      else if (kind === "plan_move" && mark) marks.set(id, { ...mark, points });
      else if (kind === "plan_label" && mark) marks.set(id, { ...mark, words: label ?? mark.place ?? "" });
      else if ((kind === "plan_mark" || kind === "plan_area") && !mark)
        marks.set(id, { id, symbol, level, place, hazard, points, words: label ?? place ?? "" });
    }
    const isDrawn = (/** @type {Mark} */ { id, points, words }) =>
      drawn.get(id)?.words === words &&
      points.every((each, at) => distance(each, drawn.get(id).points[at] ?? [0, 0]) < 2);
    return [...marks.values()].map((mark) => ({ ...mark, waiting: !isDrawn(mark) }));
  }

  /** The nearest symbol or line under a finger, or else the smallest area. @param {Mark[]} marks @param {Point} point */
  markAt(marks, point) {
    const gap = (/** @type {Mark} */ mark) => {
      const [box, form] = [boxAround(mark.points), this.formOf(mark)];
      if (mark.place) return holds(box, point) ? 1e6 + box.width * box.height : Infinity;
      const away = gapToLine(point, form === "box" ? [...cornersOf(box), [box.x, box.y]] : mark.points);
      // A door is picked before the hose that runs through it.
      return away > this.reach ? Infinity : away + (form === "spot" ? 0 : this.reach);
    };
    return marks.filter((mark) => gap(mark) < Infinity).sort((one, other) => gap(one) - gap(other))[0];
  }

  /** A mark in pencil, with handles at a box's corners if it is `picked`. @param {Mark} mark */
  pencil(mark, picked = false) {
    const [form, box, [x, y]] = [this.formOf(mark), boxAround(mark.points), mark.points[0]];
    const group = svg("g", { class: `${form}${picked ? " picked" : ""}${mark.waiting ? " waiting" : ""}` });
    if (form === "box") group.append(svg("rect", box));
    if (form === "line") group.append(svg("polyline", { points: mark.points.join(" ") }));
    if (form === "spot" && picked) group.append(svg("circle", { cx: x, cy: y, r: 34 }));
    if (form === "spot" && mark.waiting) {
      const d = this.tool(mark.symbol).querySelector("path").getAttribute("d");
      group.append(svg("path", { d, transform: `translate(${x} ${y}) scale(1.2)` }));
    }
    if (mark.waiting) group.append(svg("text", { x: box.x, y: box.y, dx: ".4em", dy: "1.15em" }, mark.words));
    for (const [cx, cy] of picked && form === "box" ? cornersOf(box) : [])
      group.append(svg("circle", { class: "handle", cx, cy, r: 9 * this.unit }));
    return group;
  }
}
