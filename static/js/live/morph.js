// Makes a live element match a new one in place, so that focus, typing and scroll position survive a push.

const sent = new WeakMap();
const isField = (element) => element.matches("input:not([type=hidden]), textarea, select");
const served = (field) =>
  field.options ? (field.querySelector("[selected]")?.value ?? "") : field.defaultValue;

/** Whether a field holds typing that has not been recorded. */
export const isChanged = (field) => field.value !== (sent.get(field) ?? served(field));
export const markSent = (field) => sent.set(field, field.value);
export const markUnsent = (field) => sent.delete(field);

export function morph(live, wanted) {
  const typed = isField(live) && { value: live.value, kept: isChanged(live), served: served(live) };
  copyAttributes(live, wanted);
  // What is in a slot belongs to other fragments.
  if (!live.hasAttribute("data-slot")) morphChildren(live, wanted);
  if (!typed || served(live) === typed.served) return;
  sent.delete(live);
  const value = typed.kept ? typed.value : served(live);
  if (live.value !== value) live.value = value;
}

function copyAttributes(live, wanted) {
  for (const name of live.getAttributeNames()) {
    if (!wanted.hasAttribute(name) && name !== "aria-invalid") live.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (live.getAttribute(name) !== value) live.setAttribute(name, value);
  }
}

function identity(node) {
  if (node.nodeType !== Node.ELEMENT_NODE) return node.nodeName;
  return [node.nodeName, node.id, node.getAttribute("name"), node.dataset.slot, node.dataset.entry].join();
}

function morphChildren(live, wanted) {
  // A refusal's sentence was put there by this page, and stays until the form is sent again.
  const spare = [...live.childNodes].filter((node) => !node.matches?.("[data-complaint]"));
  for (const child of wanted.childNodes) {
    // White space is matched only in step: skipping ahead to some would throw away the field before it.
    const reach = child.nodeType === Node.ELEMENT_NODE ? spare : spare.slice(0, 1);
    const index = reach.findIndex((node) => identity(node) === identity(child));
    if (index < 0 || spare.slice(0, index).some((node) => node.contains(document.activeElement))) {
      live.insertBefore(child.cloneNode(true), spare[0] ?? null);
      continue;
    }
    for (const passed of spare.splice(0, index)) passed.remove();
    const match = spare.shift();
    if (match.nodeType === Node.ELEMENT_NODE) morph(match, child);
    else if (match.nodeValue !== child.nodeValue) match.nodeValue = child.nodeValue;
  }
  for (const left of spare) left.remove();
}
