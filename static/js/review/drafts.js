// Sending one comment loads the page again, which must not cost the words typed under another finding.
for (const box of document.querySelectorAll("[data-draft]")) {
  const key = `review draft ${box.dataset.draft}`;
  const posted = [...box.closest(".finding, .card").querySelectorAll(".comments [data-said]")];
  const draft = sessionStorage.getItem(key) ?? "";
  // A draft is let go only once it is seen on the page, so a lapsed sign-in or a lost link keeps it.
  if (posted.some((comment) => comment.dataset.said === draft.trim())) sessionStorage.removeItem(key);
  else box.value ||= draft;
  if (box.value) box.closest("details")?.setAttribute("open", "");
  box.addEventListener("input", () => sessionStorage.setItem(key, box.value));
  box
    .closest("details")
    ?.addEventListener("toggle", (event) => event.target.open && !box.value && box.focus());
}
