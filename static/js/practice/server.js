// Asks the server to move the drill, one request at a time. The server alone decides what has been heard.
import { announce, csrfToken, page } from "../page.js";

const PATIENCE = 4000;
const address = document.getElementById("drill").dataset.clock;
const sheet = document.getElementById("sheet-drill");
let queue = Promise.resolve();

async function send(act, value) {
  const post = {
    method: "POST",
    body: new URLSearchParams({ act, value }),
    headers: { "X-CSRFToken": csrfToken() },
  };
  const options = { signal: AbortSignal.timeout(PATIENCE), redirect: "error", ...(page.records && post) };
  const reply = await fetch(sheet.hidden ? address : `${address}?traffic`, options);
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
