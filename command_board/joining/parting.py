"""Undoes a join. What was logged on the joined board goes to the board that it is about, or in doubt to both."""

from collections.abc import Sequence

from accountability.rules.mayday import Maydays
from command_board.joining.copies import Copier, id_under, ids_named
from command_board.journal.authors import Author
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.rules.ledger import Ledger
from fireground.entry import Entry
from resources.rules.units import Units

_FOR_EVERYONE = ("mayday", "evacuate", "hazard", "emergency_button")


def part(key: str, host: Incident, guest: Incident, joined: Ledger, author: Author) -> None:
    """`key` is the host's `join` entry, and `joined` its ledger from before that was struck."""
    theirs = ledger_of(guest)
    carried = [entry for entry in joined.received if _join_of(entry) == key]
    own = [entry for entry in joined.received if _join_of(entry) != key]
    since = [entry for entry in own if entry.stamp.seq > joined.by_id[key].stamp.seq and not _join_of(entry)]
    hosts = {unit for entry in own[: len(own) - len(since)] for unit in _units(entry)}
    guests = set(theirs.folded[Units].named)
    # Nothing says at which fire a crew went in or called for help, so the host keeps it, as does the guest
    # unless the crew is the host's alone.
    at_risk = {unit for entry in since if _puts_at_risk(entry) for unit in _units(entry)}
    stays = _with_partners(hosts | at_risk, since)
    goes = _with_partners(guests | (at_risk - hosts), since)

    back = Copier(key, host, guest)
    for entry in carried:
        if original := theirs.by_id.get(entry.stamp.known["carried"].get("entry", "")):
            back.pair(entry.stamp, original.stamp)
    returning = _returning(since, goes, set(back.ids), joined)
    for row in host.stored():
        if str(row.pk) in returning:
            back.copy(row, "returned")
    back.strike(_standing([theirs.by_id[id_under(key, "join")]], theirs), author)

    left = Copier(key, guest, host)
    moved = [entry for entry in since if entry.stamp.id in returning and _units(entry) and not _units(entry) & stays]
    still_ours = _maydays_naming(joined, hosts - guests)
    leaving = [entry for entry in (joined.by_id[key], *carried, *moved) if entry.id not in still_ours]
    left.strike(_standing(leaving, left.ledger), author)
    left.store()
    back.store()


def _join_of(entry: Entry) -> str | None:
    key: str | None = entry.stamp.known.get("carried", {}).get("join")
    return key


def _units(entry: Entry) -> set[str]:
    named = (getattr(entry, name, None) for name in ("unit", "crew"))
    return {*entry.units_named(), *(unit for unit in named if isinstance(unit, str))}


def _puts_at_risk(entry: Entry) -> bool:
    return entry.kind in ("entry", "door_in", "mayday", "emergency_button")


def _with_partners(units: set[str], entries: Sequence[Entry]) -> set[str]:
    """Those units, and any that their people have since been split off as, attached to or renamed."""
    units = set(units)
    for entry in entries:
        if entry.kind != "withdraw" and _units(entry) & units:
            units |= _units(entry)
    return units


def _maydays_naming(ledger: Ledger, units: set[str]) -> set[str]:
    return {
        mayday.id
        for mayday in ledger.folded[Maydays].open
        if any(member.unit in units for member in mayday.members.values())
    }


def _returning(since: Sequence[Entry], units: set[str], carried: set[str], joined: Ledger) -> set[str]:
    """The entries about those units, the alarms that name nobody, and whatever amends one that the guest has."""
    chosen = _maydays_naming(joined, units) - carried
    for entry in since:
        named = _units(entry)
        for_everyone = not named and (entry.kind in _FOR_EVERYONE or _puts_at_risk(entry))
        if (named & units and entry.kind != "command") or for_everyone or ids_named(entry) & (chosen | carried):
            chosen.add(entry.stamp.id)
    return chosen


def _standing(entries: Sequence[Entry], ledger: Ledger) -> list[Entry]:
    """Those left to strike. Striking a strike would restore its entry."""
    return [each for each in entries if each.kind != "strike" and each.stamp.id not in ledger.revised.struck]
