// Asks the server to move the drill, one request at a time. The server alone decides what has been heard.
import { request } from "../ask.js";
import { announce, page } from "../page.js";

const address = document.getElementById("drill").dataset.clock;
const sheet = document.getElementById("sheet-drill");
let queue = Promise.resolve();

async function send(act, value) {
  const fields = page.records && new URLSearchParams({ act, value });
  const reply = await request(sheet.hidden ? address : `${address}?traffic`, fields, { redirect: "error" });
  return { ok: reply.ok, answer: await reply.json() };
}

function tell({ ok, answer }) {
  if (ok) announce("drill", answer);
  else announce("drill-refused", answer.message);
}

export function ask(act, value = "") {
  queue = queue.then(() => send(act, value)).then(tell, () => announce("drill-unanswered"));
  return queue;
}
