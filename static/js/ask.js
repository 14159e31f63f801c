// Requests to the server. Entries go through the outbox, which alone may send one.
import { page } from "./page.js";

const PATIENCE = 4000;
// Read at each request, because signing in again changes it.
const csrfToken = () => /(?:^|; )csrftoken=([^;]*)/.exec(document.cookie)?.[1] ?? "";

/** Gets an address or, given a form's fields or an object, posts to it. */
export function request(address, body, { headers, signal, ...options } = {}) {
  const isForm = body instanceof URLSearchParams;
  const post = body && {
    method: "POST",
    body: isForm ? body : JSON.stringify(body),
    headers: {
      "X-CSRFToken": csrfToken(),
      ...(!isForm && { "Content-Type": "application/json" }),
      ...headers,
    },
  };
  return fetch(address, { signal: signal ?? AbortSignal.timeout(PATIENCE), headers, ...post, ...options });
}

/** Asks one of this incident's routes. The answer is undefined when the server cannot be reached. */
export async function ask(route, body) {
  try {
    return await (await request(`/api/v1/incidents/${page.incident}/${route}`, body)).json();
  } catch {
    return undefined;
  }
}
