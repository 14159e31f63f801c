"""Python starts in a worker from the files that the server gives, under the policy that it gives."""

import pytest

from command_board.web import runtime

pytestmark = pytest.mark.skipif(bool(runtime.missing()), reason=str(runtime.missing()))

WORKER = """
import { startPython } from "./python.js";
onmessage = async ({ data }) => {
  if (data.agent) Object.defineProperty(navigator, "userAgent", { value: data.agent });
  let refused = 0;
  WebAssembly.CompileError = class extends WebAssembly.CompileError { count = refused++; };
  try {
    postMessage([(await startPython(data.runtime)).runPython(data.code), refused]);
  } catch (error) {
    postMessage([`Failed: ${error}`, refused]);
  }
};
"""
RUN = """([code, agent]) => new Promise((resolve) => {
  const worker = new Worker("/static/js/engine/trial.js", { type: "module" });
  worker.onmessage = ({ data }) => resolve(data);
  worker.onerror = () => resolve(["The worker did not load."]);
  const runtime = JSON.parse(document.getElementById("page").textContent).engine;
  worker.postMessage({ code, agent, runtime });
})"""
EVERYTHING = """
import pkgutil, importlib, django, pydantic
from django.conf import settings
settings.configure(USE_I18N=False)
import command_board.engine as engine
for module in pkgutil.walk_packages(engine.__path__, "command_board.engine."):
    importlib.import_module(module.name)
from django.template import Context, Engine
from command_board.engine.shipped_profiles import shipped_profiles
templates = Engine(dirs=["/app/command_board/templates"])
templates.get_template("controls/sheet.html")
drawn = templates.from_string("{{ n|floatformat:1 }} {{ text }}").render(
    Context({"n": pydantic.TypeAdapter(int).validate_python("7"), "text": "<b>"})
)
f"{drawn} {'generic' in shipped_profiles()} {django.__file__.endswith('.pyc')}"
"""
IPAD = "Mozilla/5.0 (Macintosh) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.3 Safari/605.1.15"


def with_worker(page, policy=None):
    policy = policy or page.request.get("/static/js/engine/python.js").headers["content-security-policy"]
    headers = {"Content-Type": "text/javascript", "Content-Security-Policy": policy}
    page.context.route("**/trial.js", lambda route: route.fulfill(body=WORKER, headers=headers))
    page.goto("/")
    return page


def test_the_engine_imports_and_webkit_is_kept_from_both_wasm_gc_modules(tablet):
    page = with_worker(tablet("chief"))
    assert page.evaluate(RUN, [EVERYTHING, IPAD]) == ["7.0 &lt;b&gt; True True", 2]


def test_a_policy_that_forbids_wasm_fails_instead_of_hanging(tablet):
    page = with_worker(tablet("chief"), "default-src 'self'")
    assert page.evaluate(RUN, ["1", None])[0].startswith("Failed: CompileError")


def test_a_download_that_breaks_fails_instead_of_hanging(tablet):
    page = with_worker(tablet("chief"))
    page.context.route("**/*.wasm", lambda route: route.fulfill(status=503))
    assert page.evaluate(RUN, ["1", None])[0].startswith("Failed: TypeError")
