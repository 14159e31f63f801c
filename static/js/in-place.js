// @ts-check
// htmx shows nothing for a failed request, and would swap in the login page for an expired session.
const UNANSWERED = "The server did not answer. What you typed is still here. Try again.";
const FAILED = "That did not go through. What you typed is still here. Try again, or reload the page.";
const LAPSED = "You are signed out, or this page is out of date. Sign in from another tab, then try again.";

/**
 * Says under a form what went wrong, or with no words takes that away.
 * @param {Element} form
 * @param {string} [words]
 */
function complain(form, words) {
  form.querySelector("[data-trouble]")?.remove();
  if (!words) return;
  const note = Object.assign(document.createElement("p"), { className: "error", textContent: words });
  note.setAttribute("role", "alert");
  note.setAttribute("data-trouble", "");
  form.append(note);
  note.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} name
 * @param {(detail: any) => void} handle
 */
function on(name, handle) {
  document.addEventListener(name, (event) => handle(/** @type {CustomEvent} */ (event).detail));
}

on("htmx:sendError", ({ elt }) => complain(elt, UNANSWERED));
on("htmx:timeout", ({ elt }) => complain(elt, UNANSWERED));
on("htmx:beforeSwap", (detail) => {
  const { xhr, requestConfig } = detail;
  const redirected =
    new URL(xhr.responseURL).pathname !== new URL(requestConfig.path, location.href).pathname;
  // A view refuses with one plain sentence, or with its form drawn again.
  const plain = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
  let words = "";
  if (redirected) words = LAPSED;
  else if (xhr.status >= 400 && plain) words = xhr.responseText || FAILED;
  else if (xhr.status >= 400 && xhr.status !== 422) words = FAILED;
  detail.shouldSwap = !words;
  detail.isError = Boolean(words);
  complain(requestConfig.elt, words);
});
