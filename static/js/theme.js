// A classic script in the head, so that a night screen never flashes white while it loads.
{
  const root = document.documentElement;
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  root.dataset.theme = dark ? "night" : "day";
  try {
    root.dataset.theme = localStorage.getItem("theme") ?? root.dataset.theme;
  } catch {
    // Storage is blocked: the device's own preference stands.
  }
  document.addEventListener("click", (event) => {
    if (!event.target.closest("[data-theme-switch]")) return;
    root.dataset.theme = root.dataset.theme === "night" ? "day" : "night";
    localStorage.setItem("theme", root.dataset.theme);
  });
}
