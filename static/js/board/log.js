// @ts-check
// The whole log, and one line of it to correct, strike or restore. Both are drawn when their sheet opens.
import { request } from "../ask.js";
import { askHere } from "../engine/here.js";
import { listen, on } from "../page.js";
import { pending } from "./pending.js";
import { openSheet } from "./sheets.js";

const UNAVAILABLE = "This cannot be fetched now. Entries and Undo still work.";
const [line, wholeLog] = ["line", "whole-log"].map((id) => document.getElementById(id));
/** The last request for each sheet, so that a slow answer never replaces a later one. @type {Map<Element, object>} */
const latest = new Map();

/** An expired session is redirected to the login page, which is no answer. @param {string} path */
async function fromServer(path) {
  try {
    const reply = await request(
      line.dataset.fromLog + path,
      undefined,
      /** @type {any} */ ({ redirect: "error" }),
    );
    return reply.ok ? await reply.text() : undefined;
  } catch {
    return undefined;
  }
}

/**
 * The engine comes first, since only it knows what is unsent. Resolves to null if a later request has overtaken it.
 * @param {Element} sheet
 * @param {[method: string, args: object]} question
 * @param {string} path
 */
async function drawnFor(sheet, question, path) {
  latest.set(sheet, question);
  const html = (await askHere(...question)) ?? (await fromServer(path));
  const parser = Object.assign(document.createElement("template"), { innerHTML: html ?? UNAVAILABLE });
  return latest.get(sheet) === question ? parser.content : null;
}

on("click", "[data-line]", async (/** @type {HTMLElement} */ row) => {
  const id = row.dataset.line;
  line.replaceChildren();
  openSheet("line");
  const drawn = await drawnFor(line, ["entry", { id }], `${id}/`);
  if (drawn) line.replaceChildren(drawn);
});

async function showWholeLog() {
  const drawn = await drawnFor(wholeLog, ["log", {}], "");
  if (drawn) wholeLog.replaceChildren(drawn);
}

listen("sheet-opened", (/** @type {Element} */ sheet) => sheet.contains(wholeLog) && showWholeLog());
// Once the server has it all, no line may go on saying that it is not sent.
listen("drawn", () => {
  if (!wholeLog.querySelector(".pending") || pending().length) return;
  if (wholeLog.closest(".sheet").hidden) wholeLog.replaceChildren();
  else showWholeLog();
});

on("click", "[data-earlier]", async (/** @type {HTMLElement} */ button) => {
  const query = button.dataset.earlier;
  const drawn = await drawnFor(wholeLog, ["log", { query }], query);
  if (drawn) button.closest("li").replaceWith(drawn);
});
