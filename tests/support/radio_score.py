"""Scores the radio line on labelled traffic, where an offered reading counts as much as a recorded one.

    python -m tests.support.radio_score [--check] FILE...

The notation is that of `tests.support.radio`, and `evacuate | withdraw` allows either.
`--check` only checks the labels, and shows no reading.
"""

import argparse
import os
import sys
from dataclasses import fields
from pathlib import Path
from statistics import median

import django

from tests.support.radio import HARMLESS, REASSURING, labelled, wanted_by

ORDERS = {"evacuate", "withdraw"}
# These say no more than the line's own words do.
ASIDES = HARMLESS - ORDERS | {"priority_traffic", "safety_message", "mayday_update"}


def _parts(line):
    return [] if line.label.strip() == "-" else [part.strip() for part in line.label.split("; ")]


def _alternatives(part):
    return [wanted_by(each) for each in part.split(" | ")]


def _plain(value):
    return str(sorted(value) if isinstance(value, list | tuple) else value).casefold()


def _as_one(entries):
    """A withdrawal that is written once for each of its crews is one order."""
    each_crew = [entry for entry in entries if entry["kind"] == "withdraw" and entry.get("units")]
    units = sorted({unit for entry in each_crew for unit in entry["units"]})
    return [entry | {"units": units} if entry in each_crew else entry for entry in entries]


def _meets(entry, part):
    return any(
        all(_plain(entry.get(name)) == _plain(value) for name, value in wanted.items())
        for wanted in _alternatives(part)
    )


def _needed(line):
    return [part for part in _parts(line) if not part.startswith("?")]


def unmet(line):
    read = line.entries + line.offers
    return [part for part in _needed(line) if not any(_meets(e, part) for e in read + _as_one(read))]


def _fuller(entry, line):
    """A 360 is recorded without its doubtful good news, and offered whole."""
    return [each for each in line.offers if entry["kind"] == "report_360" and entry.items() <= each.items()]


def unwarranted(line):
    """What was recorded, beyond the asides, that the label does not allow."""
    recorded = [entry for entry in line.entries if entry["kind"] not in ASIDES]
    return [
        entry
        for entry, whole in zip(recorded, _as_one(recorded), strict=True)
        if not any(
            _meets(each, part) for each in (entry, whole, *_fuller(entry, line)) for part in _parts(line)
        )
    ]


def is_false_comfort(entry):
    """Good news or an order. A working fire is a benchmark, and is neither."""
    if entry["kind"] == "report_360":
        return entry.get("occupants") == "accounted" or entry.get("basement") in ("clear", "none")
    return entry["kind"] in REASSURING | ORDERS and entry.get("name") != "working_incident"


def _is_mayday(part):
    return _alternatives(part)[0]["kind"] == "mayday"


def _raises_a_mayday(line):
    return any(entry["kind"] == "mayday" for entry in line.entries + line.offers)


def faults(line):
    """Each way in which the line was read wrongly."""
    found = {
        "MISSED CALL FOR HELP": any(map(_is_mayday, _needed(line))) and not _raises_a_mayday(line),
        "FALSE GOOD NEWS OR ORDER": any(map(is_false_comfort, unwarranted(line))),
        "WRONG": bool(unmet(line) or unwarranted(line)),
        "NEEDLESS MAYDAY": _raises_a_mayday(line) and not any(map(_is_mayday, _parts(line))),
    }
    return [name for name, present in found.items() if present]


def report(lines):
    yield from (f"{', '.join(faults(line))}: {line}" for line in lines if faults(line))

    def tally(among, fault):
        return f"{sum(fault not in faults(line) for line in among)} of {len(among)}"

    calling = [line for line in lines if _needed(line)]
    pleas = [line for line in lines if any(map(_is_mayday, _needed(line)))]
    times = [1000 * line.seconds for line in lines]
    yield f"Right, of the lines that call for an entry: {tally(calling, 'WRONG')}"
    yield f"Right, of all lines: {tally(lines, 'WRONG')}"
    yield f"Calls for help recorded or offered: {tally(pleas, 'MISSED CALL FOR HELP')}"
    for fault in ("FALSE GOOD NEWS OR ORDER", "NEEDLESS MAYDAY"):
        yield f"Lines with a {fault.lower()}: {sum(fault in faults(line) for line in lines)}"
    yield f"CPU time a line: median {median(times):.1f} ms, most {max(times):.1f} ms"


def bad_labels(lines):
    from fireground.entry import Entry

    for line in lines:
        for wanted in (each for part in _parts(line) for each in _alternatives(part)):
            kind = Entry.kinds.get(wanted.pop("kind"))
            if kind is None or not wanted.keys() <= {each.name for each in fields(kind)}:
                yield f"Unknown kind or field: {line.text} => {line.label}"


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--check", action="store_true")
    parser.add_argument("files", nargs="+", type=Path)
    asked = parser.parse_args()
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "tests.settings")
    django.setup()
    # The second pass is timed, since the first also builds the vocabulary and compiles its patterns.
    for _ in range(2):
        lines = [line for path in asked.files for line in labelled(path)]
    rows = list(bad_labels(lines)) or (
        [f"{len(lines)} labels are well formed"] if asked.check else report(lines)
    )
    sys.stdout.writelines(f"{row}\n" for row in rows)


if __name__ == "__main__":
    main()
