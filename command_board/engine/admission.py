"""Refuses a well-formed entry that is beyond its author's role, blocked by a guard, or over a limit."""

from command_board.engine.authors import Author
from command_board.engine.fold import obstacles
from command_board.engine.ledger import Ledger
from command_board.engine.revisions import Strike, earlier_versions, struck_in_the_end
from fireground.entry import Entry
from fireground.refusals import ConflictError, MalformedError
from fireground.roles import Role
from resources.units.rules import Units

MOST_ENTRIES = 100_000
MOST_UNITS = 500
# An incident that has reached its limits still accepts these kinds.
ALWAYS_TAKEN = ("mayday", "evacuate", "exit", "close")


def admit(ledger: Ledger, entry: Entry, author: Author) -> None:
    _check_role(ledger, entry, author)
    _check_what_it_names(ledger, entry)
    if in_the_way := obstacles(ledger.folded, entry):
        raise ConflictError(f"{entry.kind}_blocked", " ".join(in_the_way), "override")


def _check_role(ledger: Ledger, entry: Entry, author: Author) -> None:
    author.must_be(entry.needs_role, f"record '{entry.kind}'")
    if entry.stamp.amendment:
        author.must_be(Role.SUPERVISOR, "amend an incident")
    if isinstance(entry, Strike) and (target := struck_in_the_end(entry, ledger.by_id)):
        author.must_be(target.needs_role, f"strike or restore '{target.kind}'")


def _check_what_it_names(ledger: Ledger, entry: Entry) -> None:
    if entry.stamp.id in (getattr(entry, "entry", None), *earlier_versions(entry, ledger.by_id)):
        raise MalformedError("invalid_field", "An entry cannot name itself.")
    if entry.stamp.replaces:
        original = ledger.by_id.get(entry.stamp.replaces, entry)
        if not entry.correctable:
            raise MalformedError(
                "invalid_field", f"replaces: A '{entry.kind}' is struck, not corrected.", "replaces"
            )
        if original.kind != entry.kind:
            raise MalformedError("invalid_field", f"replaces: That entry is a '{original.kind}'.", "replaces")
    named = ledger.by_id.get(getattr(entry, "mayday", ""))
    if named and named.kind != "mayday":
        raise MalformedError("invalid_field", f"mayday: That entry is a '{named.kind}'.", "mayday")


def check_room(before: Ledger, after: Ledger, entry: Entry) -> None:
    if entry.kind in ALWAYS_TAKEN:
        return
    if after.seq > MOST_ENTRIES:
        raise MalformedError("incident_full", f"An incident holds at most {MOST_ENTRIES:,} entries.")
    if len(after.folded[Units].named) > max(MOST_UNITS, len(before.folded[Units].named)):
        raise MalformedError("incident_full", f"An incident holds at most {MOST_UNITS} units.", "unit")
