"""A page preloads the modules that `assets` finds, so it must find an import however that is wrapped."""

import re

from command_board.web.assets import IMPORT, bundled, files, imported_by


def test_every_import_of_every_script_is_found():
    scripts = {name: path for name, path in files().items() if name.startswith("js/")}
    assert scripts
    for name, path in scripts.items():
        source = path.read_text("utf-8")
        named = re.findall(r"""(?:\bfrom|^import)\s+["'](\.[^"']+\.js)["']""", source, re.MULTILINE)
        assert IMPORT.findall(source) == named, name
        assert set(imported_by(name)) <= {*scripts, *bundled()}


def test_an_import_over_several_lines_is_found():
    assert IMPORT.findall('import {\n  listen,\n  make,\n} from "../page.js";\n') == ["../page.js"]
