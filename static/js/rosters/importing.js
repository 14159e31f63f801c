// The pages that import a file.

// Otherwise a file that is too large would be sent in full before it was refused.
document.querySelector("[data-most-megabytes]")?.addEventListener("change", ({ target: field }) => {
  const most = Number(field.dataset.mostMegabytes);
  const refusal =
    field.files[0]?.size > most * 1024 * 1024
      ? `This file is too large. An import holds at most ${most} MB.`
      : "";
  field.setCustomValidity(refusal);
  document.getElementById("file-refusal").textContent = refusal;
});

// Import must do what the preview shows, so a changed choice is previewed first.
document.addEventListener("input", ({ target }) => {
  const form = target.closest("[data-previews]");
  if (!form) return;
  // A preview still on its way would overwrite this change.
  form.dispatchEvent(new CustomEvent("htmx:abort", { bubbles: true, detail: { elt: form } }));
  form.querySelector("[name=import]")?.setAttribute("disabled", "");
  form.querySelector("button").classList.add("primary");
});

document.querySelector("[data-goes-on]")?.requestSubmit();
