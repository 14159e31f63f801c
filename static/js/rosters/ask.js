import { csrfToken, page } from "../page.js";

const PATIENCE = 5000;

/** Asks one of this incident's routes. The answer is undefined when the server cannot be reached. */
export async function ask(route, body) {
  const post = body && {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "Content-Type": "application/json", "X-CSRFToken": csrfToken() },
  };
  try {
    const reply = await fetch(`/api/v1/incidents/${page.incident}/${route}`, { ...post, signal: AbortSignal.timeout(PATIENCE) });
    return await reply.json();
  } catch {
    return undefined;
  }
}
