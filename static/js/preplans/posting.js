// @ts-check
// Posts to the server from a page that is never left or reloaded to do so.
const PATIENCE = 15_000;

/** A failure that may pass, so whatever was being sent is kept. Its message says what the user can do. */
export class NotSent extends Error {}

/** Signing in again, in another tab, changes the cookie. */
function csrfToken() {
  const cookie = /(?:^|; )csrftoken=(\w+)/.exec(document.cookie);
  return cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]").getAttribute("value");
}

/**
 * The status and text of an answer that sending again would not change.
 * @param {string} address
 * @param {string | FormData} [body]
 */
export async function post(address, body) {
  // A photograph takes as long as it takes.
  const signal = body instanceof FormData ? undefined : AbortSignal.timeout?.(PATIENCE);
  let reply, text;
  try {
    reply = await fetch(address, { method: "POST", body, signal, headers: { "X-CSRFToken": csrfToken() } });
    text = await reply.text();
  } catch {
    throw new NotSent("No link.");
  }
  if (reply.redirected || reply.status === 403) throw new NotSent("Sign in again, in another tab.");
  if (reply.status >= 500 || reply.status === 404) throw new NotSent("The server cannot take it.");
  return { ok: reply.ok, text };
}
