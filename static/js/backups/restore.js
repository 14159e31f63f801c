// @ts-check
// Sends a backup in parts, since it can be far larger than one request may be.

export {};

const PART = 8 * 1024 * 1024;
const NO_ANSWER = "The server did not answer. Reload this page to see whether it was restored.";

const form = /** @type {HTMLFormElement} */ (document.getElementById("restore"));
const progress = /** @type {HTMLElement} */ (document.getElementById("restoring"));
const refusal = /** @type {HTMLElement} */ (document.getElementById("id_file_error"));
const button = /** @type {HTMLButtonElement} */ (form.querySelector("button"));

/**
 * @param {FormData} fields
 * @returns {Promise<Response>} The first answer that does not ask for more.
 */
async function send(fields) {
  const file = /** @type {File} */ (fields.get("file"));
  fields.set("size", String(file.size));
  for (let offset = 0; ; offset += PART) {
    progress.textContent =
      offset + PART < file.size
        ? `Sending: ${Math.floor((100 * offset) / file.size)}%`
        : "Checking and restoring. Keep this page open.";
    fields.set("offset", String(offset));
    fields.set("file", file.slice(offset, offset + PART), file.name);
    const answer = await fetch(location.href, { method: "POST", body: fields });
    if (answer.status !== 204) return answer;
  }
}

/** @param {Response} answer */
async function showRefusal(answer) {
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  document.getElementById("damaged")?.replaceChildren(...(page.getElementById("damaged")?.children ?? []));
  refusal.textContent =
    (page.getElementById(refusal.id) ?? page.querySelector("h1"))?.textContent || NO_ANSWER;
}

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  button.disabled = true;
  refusal.textContent = "";
  try {
    const answer = await send(new FormData(form));
    if (answer.status === 201) return location.assign(answer.headers.get("Location") ?? "/");
    await showRefusal(answer);
  } catch {
    refusal.textContent = NO_ANSWER;
  }
  progress.textContent = "";
  button.disabled = false;
});
