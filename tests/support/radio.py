"""Reads radio lines against one fire, and scores the model-labelled lines in tests/radio/lines/.

    e12 out 2 => exit count=2; ?can   these entries and no others; `?` marks one that may be absent
    e12 is not out => -               any of the HARMLESS kinds
    e12 i am stuck => ~mayday         recorded or offered, beside any of the HARMLESS kinds
    @profile arcadia, @par, @mayday   the board for the lines below
    @record exit unit=T2 count=2      any other change to that board
    ## traps                          the lines below are counted under this heading

`python -m tests.support.radio FILE...` prints each miss, each needless offer and the score.
"""

import json
import shlex
import sys
import time
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import django

LINES = Path(__file__).parents[1] / "radio" / "lines"
REASSURING = {"exit", "par_answer", "benchmark", "all_clear", "mayday_clear", "par_end", "close"}
HARMLESS = {"note", "can", "assign", "withdraw", "no_answer"}
TURNS = {
    "@par": ("par_start", {}),
    "@mayday": ("mayday", {"unit": "E12"}),
    "@attack": ("assign", {"unit": "E12", "task": "fire_attack"}),
    "@ric": ("assign", {"unit": "E54", "task": "ric"}),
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
    from command_board.engine.radio_line import reading_of

    return reading_of(text, fire.sheets(), now or fire.now)


class Line(NamedTuple):
    heading: str
    text: str
    label: str
    entries: list
    offers: list
    seconds: float

    def __str__(self):
        return f"{self.text} => {self.label}\n      {self.entries}, offering {self.offers}"


def labelled(path):
    fire, heading = working_fire(), ""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith("@profile"):
            fire = working_fire(line.split()[1])
        elif line.startswith("@record "):
            fields = wanted_by(line.removeprefix("@record "))
            fire.record("7:00", fields.pop("kind"), **fields)
        elif line.startswith("@"):
            kind, fields = TURNS[line]
            fire.record("7:00", kind, **fields)
        elif line.startswith("## "):
            heading = line[3:]
        elif line.strip() and not line.startswith("#"):
            text, label = line.split(" => ")
            began = time.process_time()
            reading = hear(fire, text)
            offers = [each["entry"] for each in reading["offers"]]
            yield Line(heading, text, label, reading["entries"], offers, time.process_time() - began)


def _value(text):
    try:
        return json.loads(text)
    except ValueError:
        return text


def wanted_by(part):
    """The kind and the fields that one part of a label names."""
    kind, *pairs = shlex.split(part)
    return {"kind": kind.lstrip("?~")} | {k: _value(v) for k, v in (p.split("=", 1) for p in pairs)}


def unexplained(line):
    """The entries that the label does not allow, and the parts of the label that no entry meets."""
    left, unmet = list(line.entries), []
    for part in line.label.split("; ") if line.label != "-" else []:
        wanted = wanted_by(part)
        among = left + line.offers if part.startswith("~") else left
        found = next((e for e in among if all(e.get(k) == v for k, v in wanted.items())), None)
        if found in left:
            left.remove(found)
        elif not found and not part.startswith("?"):
            unmet.append(part)
    if line.label == "-" or "~" in line.label:
        left = [entry for entry in left if entry["kind"] not in HARMLESS]
    return left, unmet


def misses(lines):
    for line in lines:
        extra, unmet = unexplained(line)
        if extra or unmet:
            missed_mayday = any(part.lstrip("~").startswith("mayday") for part in unmet)
            unsafe = missed_mayday or any(entry["kind"] in REASSURING for entry in extra)
            yield f"{'UNSAFE ' * unsafe}{line}"


def needless_offers(lines):
    """A MAYDAY or an entry offered where the label has none. These teach people to ignore the button."""
    for line in lines:
        named = {part.split()[0].lstrip("?~") for part in line.label.split("; ")}
        if {offer["kind"] for offer in line.offers} & ({"mayday", "entry"} - named):
            yield f"NEEDLESS {line}"


def score(path):
    for heading, group in groupby(labelled(path), lambda line: line.heading):
        lines = list(group)
        wrong, needless = list(misses(lines)), list(needless_offers(lines))
        yield from wrong + needless
        right = f"{len(lines) - len(wrong)} of {len(lines)}"
        yield f"{heading or path.name}: {right}, with {len(needless)} needless offers"


if __name__ == "__main__":
    django.setup()
    for file in map(Path, sys.argv[1:]):
        sys.stdout.writelines(f"{row}\n" for row in score(file))
