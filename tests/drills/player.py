"""Plays a drill through the API. Times are minutes and seconds after dispatch.

incident call_type=house_fire         start a new incident
5:00 @name entry unit=E91 by=aide     record an entry, naming its id for later lines
5:00 exit unit=E91 count=3 seen=4     its author's screen had shown the first 4 entries
5:00 exit unit=E91 count=3 typed="…"  record the exit that this radio line gives; failing one, these fields
5:00 ! 409 close                      that entry must get this status
5:00 ? inside=3 crews.E91.place=attic the board at that time, or with `now` the live one; `#` is a length
5:00 ? +two_out -work_cycle:E91       that alert stands; that one does not
now ? covers=E91:3                    a claim with more than one right answer; see claims.py
say "e91 out 3" => exit count=3       the radio line proposes such an entry
say "e91 is not out" =/> exit         it proposes something, but none of these kinds
offer "e91 is out" => exit            it proposes such an entry, or offers it
"""

import json
import re
import shlex
from datetime import datetime
from uuid import uuid4

from tests.drills import claims
from tests.support.fire import DISPATCH, moment

CLOCK = re.compile(r"\d+:\d\d")


class Player:
    def __init__(self, **callers):
        self.callers, self.ids, self.incident = callers, {}, None

    def play(self, drill):
        """The lines that did not hold, each with what was found instead."""
        return [
            f"line {number}: {line} ({fault})"
            for number, line in enumerate(drill.splitlines(), 1)
            if line.strip() and not line.startswith("#")
            for fault in self._line(*shlex.split(line))
        ]

    def _line(self, at, *words):
        if at == "incident":
            details = self._fields(words)
            self.incident = self.callers["chief"].start(dispatched_at=DISPATCH.isoformat(), **details)
            return []
        if at in ("say", "offer"):
            return self._say(*words, or_offered=at == "offer")
        when = {} if at == "now" else {"at": moment(at).isoformat()}
        if words[0] == "?":
            board = self.callers["chief"].get(f"{self.incident}/board", **when).json()
            return [fault for claim in words[1:] for fault in self._check(board, claim)]
        return self._record(when, list(words))

    def _say(self, text, arrow, *words, or_offered=False):
        reading = self.callers["chief"].post(f"{self.incident}/radio", {"text": text}).json()
        entries = reading["entries"] + [each["entry"] for each in reading["offers"] if or_offered]
        if arrow == "=>":
            wanted = {"kind": words[0], **self._fields(words[1:])}
            holds = any(wanted.items() <= entry.items() for entry in entries)
        else:
            holds = entries and all(entry["kind"] not in words for entry in entries)
        return [] if holds else [entries]

    def _record(self, when, words):
        status, entry_id = 201, str(uuid4())
        if words[0] == "!":
            status, words = int(words[1]), words[2:]
        if words[0].startswith("@"):
            self.ids[words.pop(0)] = entry_id
        fields = self._fields(words[1:])
        caller = self.callers[fields.pop("by", "chief")]
        if "typed" in fields:
            line = {"text": fields.pop("typed"), "heard_at": when.get("at")}
            for read in caller.post(f"{self.incident}/radio", line).json()["entries"]:
                if read.pop("kind") == words[0]:
                    fields = read | {name: fields[name] for name in fields.keys() & {"seen", "read_late"}}
        reply = caller.record(self.incident, words[0], id=entry_id, **when, **fields)
        return [] if reply.status_code == status else [reply.json()]

    def _fields(self, words):
        return {name: self._value(text) for name, _, text in (word.partition("=") for word in words)}

    def _value(self, text):
        try:
            return json.loads(text)
        except ValueError:
            return self.ids.get(text, text)

    def _check(self, board, claim):
        if claim.startswith(claims.FORMS):
            with_ids = re.sub(r"@\w+", lambda label: self.ids[label[0]], claim)
            return [] if claims.holds(board, with_ids) else [f"not {claim}"]
        if claim[0] in "+-":
            standing = {name for a in board["alerts"] for name in (a["code"], f"{a['code']}:{a['unit']}")}
            return [] if (claim[1:] in standing) == (claim[0] == "+") else [f"not {claim}"]
        path, _, text = claim.partition("=")
        found = board
        for step in path.split("."):
            found = _step(found, step)
        if CLOCK.fullmatch(text):
            holds = found and datetime.fromisoformat(found) == moment(text)
        else:
            holds = found == self._value(text)
        return [] if holds else [f"{path} is {found!r}"]


def _step(node, step):
    if step == "#":
        return len(node)
    if isinstance(node, dict):
        return node[step]
    if step.isdigit():
        return node[int(step)]
    return {item.get(key): item for item in reversed(node) for key in ("unit", "code", "package")}[step]
