"""Fails if more than 2% of the lines of any kind of source file pass 120 characters.

The formatters cannot break every line, so this keeps those that they leave rare.
"""

import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = "fireground resources accountability command_board templates static scripts tests"
KINDS = ("py", "html", "js", "css")
WIDTH = 120
MOST = 0.02


def faults(root):
    for kind in KINDS:
        lines = [
            (len(line), f"{path.relative_to(root)}:{number}")
            for folder in FOLDERS.split()
            for path in (root / folder).rglob(f"*.{kind}")
            if not any(path.is_relative_to(root / "static" / made) for made in ("vendor", "bundled"))
            for number, line in enumerate(path.read_text("utf-8").splitlines(), 1)
        ]
        long = sorted((line for line in lines if line[0] > WIDTH), reverse=True)
        if len(long) > MOST * len(lines):
            longest = "".join(f"\n  {where} ({length})" for length, where in long[:10])
            yield (
                f"{len(long)} of {len(lines)} .{kind} lines pass {WIDTH} characters, "
                f"and at most {MOST:.0%} may. The longest:{longest}"
            )


if __name__ == "__main__":
    sys.exit("\n".join(faults(ROOT)) or None)
