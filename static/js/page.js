// What the server told this page when it was loaded.
export const page = JSON.parse(document.getElementById("page").textContent);
// Set where the service worker opened this tablet's own copy of the page: `{ asOf, update }`.
export const kept = JSON.parse(document.getElementById("kept")?.textContent ?? "null");

/** Calls `handler(element, event)` for an event on, or inside, an element that matches now or later. */
export function on(type, selector, handler) {
  document.addEventListener(type, (event) => {
    const element = event.target.closest?.(selector);
    if (element) handler(element, event);
  });
}

export function announce(type, detail) {
  document.dispatchEvent(new CustomEvent(type, { detail }));
}

export function listen(type, handler) {
  document.addEventListener(type, (event) => handler(event.detail));
}

export function copyOf(templateId) {
  return document.getElementById(templateId).content.firstElementChild.cloneNode(true);
}

/** An element with these attributes and children. Any that is null, undefined or false is left out. */
export function make(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  const given = (value) => value != null && value !== false;
  for (const [name, value] of Object.entries(attributes)) if (given(value)) element.setAttribute(name, value);
  element.append(...children.filter(given));
  return element;
}

// These run for hundreds of elements twice a second, so they write only what has changed.
export function setText(element, text) {
  const { firstChild, lastChild } = element;
  if (element.textContent === text) return;
  // Replacing the node would have every `:has()` above it worked out again.
  if (text && firstChild instanceof Text && firstChild === lastChild) firstChild.data = text;
  else element.textContent = text;
}

export const setHidden = (element, hidden) => element.toggleAttribute("hidden", Boolean(hidden));

const LONGEST_FRAME = 500;

/** A timer may wait behind several frames and messages. Safari has no scheduler. */
const atOnce = (work) => window.scheduler?.postTask(work, { priority: "user-blocking" }) ?? setTimeout(work);

/** Runs once the browser has painted what is on the page now. A tab that is out of sight never does. */
export function afterPaint(work, { urgent = false } = {}) {
  new Promise((resolve) => {
    requestAnimationFrame(() => (urgent ? atOnce(resolve) : setTimeout(resolve)));
    setTimeout(resolve, LONGEST_FRAME);
  }).then(work);
}

// crypto.randomUUID is missing over plain http on a LAN.
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
