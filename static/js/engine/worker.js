// @ts-check
// Runs the product's Python, off the page's thread. It answers one question at a time, in the order asked.
import { startPython } from "./python.js";

const START = `
from command_board.engine.standalone import configure
configure()
from command_board.engine.questions import Questions
Questions().answer
`;
/** @type {Promise<(method: string, question: string) => string>} */
let engine;

/** @param {any} runtime */
async function start(runtime) {
  const python = await startPython(runtime);
  return python.runPython(START);
}

/** @param {MessageEvent<{ turn: number, method: string, question: string }>} message */
async function reply({ data: { turn, method, question } }) {
  try {
    if (method === "load") engine = start(JSON.parse(question).runtime);
    const answer = await engine;
    postMessage({ turn, answer: method === "load" ? "null" : answer(method, question) });
  } catch (fault) {
    postMessage({ turn, fault: fault instanceof Error ? fault.message : String(fault) });
  }
}

addEventListener("message", reply);
