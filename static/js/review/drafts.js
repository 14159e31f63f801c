// Words typed under a finding outlast a reload, until they have been sent.
for (const box of document.querySelectorAll("[data-draft]")) {
  const key = `review draft ${box.dataset.draft}`;
  const posted = [...box.closest(".finding, .card").querySelectorAll(".comments [data-said]")];
  const draft = sessionStorage.getItem(key) ?? "";
  // A draft is let go only once it is seen on the page, so a lapsed sign-in or a lost link keeps it.
  if (posted.some((comment) => comment.dataset.said === draft.trim())) sessionStorage.removeItem(key);
  else box.value ||= draft;
  if (box.value) box.closest("details")?.setAttribute("open", "");
  box.addEventListener("input", () => sessionStorage.setItem(key, box.value));
  box.form.addEventListener("htmx:afterRequest", ({ detail }) => {
    // Words added while the comment was on its way stay in the box.
    if (!detail.successful || box.value !== detail.requestConfig.parameters.text) return;
    box.value = "";
    sessionStorage.removeItem(key);
    box.closest("details")?.removeAttribute("open");
  });
  box
    .closest("details")
    ?.addEventListener("toggle", (event) => event.target.open && !box.value && box.focus());
}
