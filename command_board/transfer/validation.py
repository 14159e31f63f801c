"""Checks a `journal.json` from anywhere: its size, shapes and chain, and that it folds. Stores nothing."""

import json
import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from command_board.engine.checking import check, check_entry
from command_board.engine.ledger import Ledger
from command_board.engine.opening import NewIncident
from command_board.engine.profile_toml import ProfileError
from command_board.engine.shapes import Envelope
from command_board.journal.chain import first_link, link
from command_board.journal.decoding import opening_board
from command_board.journal.models import FORMAT, Entry, Incident
from command_board.profiles.models import ProfileCopy, digest_of
from command_board.transfer.document import (
    FILE_FORMAT,
    NAME,
    Document,
    Marks,
    WrittenAnswers,
    WrittenComment,
    WrittenSignOff,
)
from command_board.transfer.folding import folded
from command_board.web.limits import IMPORT_TOO_LARGE, LARGEST_IMPORT
from fireground import entry as rules
from fireground.profile import Profile
from fireground.refusals import MalformedError, TooLargeError
from fireground.roles import Role

DEEPEST = 16
NOT_A_JOURNAL = "This is not a journal.json from Command Board, or it was cut short."
NEWER = "This journal was written by a newer Command Board. Update this server, then import it again."


@dataclass(frozen=True)
class Journal:
    """An incident as another server holds it. Nothing in it is saved."""

    incident: Incident
    rows: Sequence[Entry]
    ledger: Ledger
    comments: Sequence[WrittenComment] = ()
    sign_offs: Sequence[WrittenSignOff] = ()
    neris_answers: Sequence[WrittenAnswers] = ()


# Each check returns the name of an invalid NERIS answer, or None. The exports add theirs.
ANSWER_CHECKS: list[Callable[[Journal], str | None]] = []


def read_journal(raw: bytes) -> Journal:
    if len(raw) > LARGEST_IMPORT:
        raise TooLargeError("too_large", IMPORT_TOO_LARGE)
    document = _parse(raw)
    copy = ProfileCopy(digest=digest_of(document.profile), toml=document.profile)
    incident = Incident(profile_copy=copy, **dict(document.incident))
    rows = [Entry(**dict(written)) for written in document.entries]
    if any(row.format > FORMAT or row.kind not in rules.Entry.kinds for row in rows):
        raise MalformedError("newer_format", NEWER)
    _check_chain(incident, rows)
    profile = _checked_profile(incident)
    for row in rows:
        try:
            _check_row(row, profile)
        except MalformedError as fault:
            raise _malformed(f"Entry {row.seq}: {fault.message}") from None
    ledger = folded(Ledger.opening(opening_board(incident)), rows)
    journal = Journal(incident, rows, ledger, document.comments, document.sign_offs, document.neris_answers)
    for unfit_answer in ANSWER_CHECKS if journal.neris_answers else ():
        if (name := unfit_answer(journal)) is not None:
            raise _malformed(
                f"This journal's NERIS answer “{name[:60]}” is damaged, or is from a newer version."
            )
    return journal


def _malformed(message: str) -> MalformedError:
    return MalformedError("invalid_journal", message)


def _parse(raw: bytes) -> Document:
    try:
        text = raw.decode("utf-8-sig")
        plain = json.loads(text)
    except (ValueError, RecursionError):
        raise _malformed(NOT_A_JOURNAL) from None
    if not isinstance(plain, dict) or plain.get("document") != NAME or type(plain.get("format")) is not int:
        raise _malformed(NOT_A_JOURNAL)
    if plain["format"] > FILE_FORMAT:
        raise MalformedError("newer_format", NEWER)
    if not _storable(plain, DEEPEST):
        raise _malformed("This journal holds a value that cannot be stored.")
    try:
        return Document.model_validate_json(text)
    except ValidationError as error:
        fault = error.errors()[0]
        where = ".".join(map(str, fault["loc"]))[:100] or "its text"
        raise _malformed(f"This journal is damaged at {where}: {fault['msg'].rstrip('.')}.") from None


def _storable(value: Any, room: int) -> bool:
    """Whether both databases would give it back as it is, which its hash depends on."""
    if isinstance(value, dict | list):
        parts = [*value, *value.values()] if isinstance(value, dict) else value
        return room > 0 and all(_storable(part, room - 1) for part in parts)
    if isinstance(value, float):
        return math.isfinite(value) and abs(value) < 1e15 and str(value) != "-0.0"
    return not (isinstance(value, str) and "\0" in value)


def _check_chain(incident: Incident, rows: Sequence[Entry]) -> None:
    previous = first_link(incident)
    for seq, row in enumerate(rows, 1):
        if row.seq != seq or row.hash != link(previous, row):
            raise MalformedError("broken_chain", f"This journal was changed or damaged at entry {seq}.")
        previous = row.hash
    if previous != incident.head:
        raise MalformedError(
            "broken_chain", f"This journal was changed or cut short after entry {len(rows)}."
        )
    if len({row.pk for row in rows}) < len(rows):
        raise _malformed("Two entries in this journal have the same id.")


def _checked_profile(incident: Incident) -> Profile:
    try:
        profile = incident.profile_copy.profile
    except (ProfileError, RecursionError) as fault:
        raise _malformed(f"This journal's profile cannot be read. {fault}") from None
    opening = incident.opening
    if "dispatched_at" not in opening or opening.keys() & {"id", "profile"} or _has_blank(opening):
        raise _malformed("This journal's incident has no proper opening details.")
    check(NewIncident, opening, profile)
    return profile


def _has_blank(stored: dict[str, Any]) -> bool:
    """Whether any value is blank. The usual checks ignore a blank, but the journal never stores one."""
    return any(value is None or (isinstance(value, str) and not value.strip()) for value in stored.values())


def _check_row(row: Entry, profile: Profile) -> None:
    # Words in `seen` are a 360's own field, and the check below refuses them on any other kind.
    own = {"seen"} if isinstance(row.fields.get("seen"), str) else set()
    if (
        row.fields.keys() & {"kind", *Envelope.model_fields} - own
        or _has_blank(row.fields)
        or _has_blank(row.marks)
    ):
        raise _malformed("It holds a field that no stored entry has.")
    check_entry({"id": str(row.pk), "kind": row.kind, **row.fields}, profile)
    marks = check(Marks, row.marks, None)
    if (marks.first_seq or 0) > row.seq or (marks.reopened_by_seq or 0) > row.seq + 1:
        raise _malformed("Its marks name an entry that came after it.")
    needed = Role.SUPERVISOR if marks.amendment else rules.Entry.kinds[row.kind].needs_role
    if not Role(row.role).covers(needed):
        raise _malformed(f"Its author's role, {row.role}, may not record it.")
