"""Reads radio lines against one fire, and scores the model-labelled lines in tests/radio/lines/.

    e12 out 2 => exit count=2; ?can   these entries and no others; `?` marks one that may be absent
    e12 is not out => -               any of the HARMLESS kinds
    @profile arcadia, @par, @mayday   the board for the lines below

`python -m tests.support.radio FILE...` prints the score and each miss.
"""

import json
import shlex
import sys
from pathlib import Path

import django

LINES = Path(__file__).parents[1] / "radio" / "lines"
REASSURING = {"exit", "par_answer", "benchmark", "all_clear", "mayday_clear", "par_end", "close"}
HARMLESS = {"note", "can", "assign", "withdraw", "no_answer"}
TURNS = {
    "@par": ("par_start", {}),
    "@mayday": ("mayday", {"unit": "E12"}),
    "@evacuated": ("evacuate", {}),
    "@high-rise": ("size_up", {"stories": 22}),
    "@brush": ("details", {"call_type": "brush_fire"}),
}


def working_fire(profile="carroll"):
    """E12 has 3 on floor 1 and T2 has 2 on floor 2. E54 is outside, E131 on the way, and C9 in command."""
    from tests.support.fire import Fire

    fire = Fire(profile=profile)
    fire.record("1:00", "status", unit="E131", status="responding", staffing=4)
    fire.record("3:00", "status", unit="E54", status="on_scene", staffing=4)
    fire.record("4:00", "command", unit="C9")
    fire.record("5:00", "entry", unit="E12", count=3, place="floor 1")
    fire.record("6:00", "entry", unit="T2", count=2, place="floor 2")
    return fire


def hear(fire, text, now=None):
    from command_board.api.radio import reading_of

    return reading_of(text, fire.sheets(), now or fire.now)


def labelled(path):
    fire = working_fire()
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("@profile"):
            fire = working_fire(line.split()[1])
        elif line.startswith("@"):
            kind, fields = TURNS[line]
            fire.record("7:00", kind, **fields)
        elif line.strip() and not line.startswith("#"):
            text, label = line.split(" => ")
            yield text, label, hear(fire, text)["entries"]


def _value(text):
    try:
        return json.loads(text)
    except ValueError:
        return text


def unexplained(label, entries):
    """The entries that the label does not allow, and the parts of the label that no entry meets."""
    if label == "-":
        return [entry for entry in entries if entry["kind"] not in HARMLESS], []
    left, unmet = list(entries), []
    for part in label.split("; "):
        kind, *pairs = shlex.split(part)
        wanted = {"kind": kind.lstrip("?")} | {k: _value(v) for k, v in (p.split("=", 1) for p in pairs)}
        found = next((e for e in left if all(e.get(k) == v for k, v in wanted.items())), None)
        if found:
            left.remove(found)
        elif not kind.startswith("?"):
            unmet.append(part)
    return left, unmet


def misses(path):
    for text, label, entries in labelled(path):
        extra, unmet = unexplained(label, entries)
        if extra or unmet:
            missed_mayday = any(part.startswith("mayday") for part in unmet)
            unsafe = missed_mayday or any(entry["kind"] in REASSURING for entry in extra)
            yield f"{'UNSAFE ' * unsafe}{text} => {label}\n      {entries}"


if __name__ == "__main__":
    django.setup()
    for file in map(Path, sys.argv[1:]):
        wrong, total = list(misses(file)), len(list(labelled(file)))
        sys.stdout.write("\n".join([*wrong, f"{file.name}: {total - len(wrong)} of {total}\n"]))
