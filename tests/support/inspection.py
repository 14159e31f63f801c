"""What every page and sheet is held to: targets a gloved finger can hit, axe, and no other host."""

from urllib.parse import urlsplit

from axe_playwright_python.base import AXE_SCRIPT

# A link inside a sentence is exempt, as in WCAG. A tick box is as large as the label around it.
SMALL_TARGETS = """(root) => [...root.querySelectorAll("a[href], button, input, select, textarea, summary")]
  .filter((each) => each.checkVisibility() && !each.closest(".visually-hidden, svg"))
  .filter((each) => !(each.matches("a") && getComputedStyle(each).display === "inline"
    && each.parentNode.textContent.trim() !== each.textContent.trim()))
  .flatMap((each) => {
    const tick = each.matches("[type=checkbox], [type=radio]");
    const { width, height } = ((tick && each.closest("label")) || each).getBoundingClientRect();
    const least = each.closest(".life-safety") ? 64 : 48;
    const words = `${Math.round(width)} by ${Math.round(height)}: ${each.outerHTML.slice(0, 140)}`;
    return Math.min(width, height) < least - 0.5 ? [words] : [];
  })"""

# Only contrast differs between the themes, so the night's run is of that rule alone.
SERIOUS_VIOLATIONS = """async (root) => {
  const found = [];
  for (const [theme, only] of [["day", {}], ["night", { runOnly: ["color-contrast"] }]]) {
    document.documentElement.dataset.theme = theme;
    const options = { resultTypes: ["violations"], preload: false, selectors: false, ...only };
    const { violations } = await axe.run(root, options);
    for (const { id, impact, nodes } of violations) {
      if (["serious", "critical"].includes(impact)) {
        found.push(...nodes.map((node) => `${id} by ${theme}: ${node.html.slice(0, 200)}`));
      }
    }
  }
  document.documentElement.dataset.theme = "day";
  return found;
}"""


class Inspector:
    """Watches one tab, and gathers every fault so that one run names them all."""

    def __init__(self, page, server):
        self.page = page
        self.faults = []
        self.host = urlsplit(server.url).netloc
        page.on("console", self._heard)
        page.on("websocket", self._asked)
        page.context.on("request", self._asked)

    def _note(self, name, faults):
        self.faults += [f"{name}: {fault}" for fault in faults]

    def _heard(self, message):
        if message.type == "error":
            self.faults.append(f"console error on {self.page.url}: {message.text}")

    def _asked(self, request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob") and address.netloc != self.host:
            self.faults.append(f"asked another host: {request.url}")

    def measure_targets(self, name, selector):
        self._note(name, self.page.eval_on_selector(selector, SMALL_TARGETS))

    def run_axe(self, name, selector):
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(f"() => {{ {AXE_SCRIPT}\n}}")
        self._note(name, self.page.eval_on_selector(selector, SERIOUS_VIOLATIONS))

    def inspect(self, name, selector="html"):
        self.measure_targets(name, selector)
        self.run_axe(name, selector)

    def inspect_width(self, name):
        if self.page.evaluate("document.documentElement.scrollWidth > innerWidth"):
            self.faults.append(f"{name}: wider than the screen")
