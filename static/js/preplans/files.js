// @ts-check
// Adds and removes a preplan's photographs and PDFs.
import { make, on } from "../page.js";
import { post } from "./posting.js";

const chooser = /** @type {HTMLInputElement} */ (document.getElementById("files"));
const refusals = document.getElementById("files-refused");
/** Those not yet sent. They last only as long as the page. @type {File[]} */
export const waitingFiles = [];

/** @param {string} words */
const refuse = (words) => refusals.append(make("p", {}, words));

/** @param {{ ok: boolean, text: string }} answer The list of files, or a sentence. */
function show({ ok, text }) {
  if (ok) document.querySelector(".attachments").innerHTML = text;
  else refuse(text);
}

export async function sendNextFile() {
  const body = new FormData();
  body.append("file", waitingFiles[0]);
  show(await post(chooser.dataset.action, body));
  waitingFiles.shift();
}

/** @param {() => void} send */
export function whenFilesAreChosen(send) {
  chooser.addEventListener("change", () => {
    const most = Number(chooser.dataset.megabytes);
    refusals.replaceChildren();
    for (const file of chooser.files) {
      if (file.size > most * 1024 * 1024) refuse(`“${file.name}” is larger than ${most} MB.`);
      else waitingFiles.push(file);
    }
    chooser.value = "";
    send();
  });
}

on("click", "[data-removes]", (/** @type {HTMLButtonElement} */ button) => {
  refusals.replaceChildren();
  button.disabled = true;
  post(button.dataset.removes).then(show, (fault) => {
    button.disabled = false;
    refuse(`${fault.message} It was not removed.`);
  });
});
