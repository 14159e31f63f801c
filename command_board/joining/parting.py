"""Undoes a join. What was logged on the joined board goes to the board that it is about, or to both."""

from collections.abc import Sequence

from accountability.mayday.rules import Maydays
from command_board.engine.authors import Author
from command_board.engine.ledger import Ledger
from command_board.joining.copies import Copier, id_under, ids_named
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from fireground.entry import Entry, Stamp
from resources.units.rules import Units

_AT_RISK = ("entry", "door_in", "mayday", "possible_mayday", "emergency_button")
_FOR_EVERYONE = (*_AT_RISK, "evacuate", "hazard")


class _Sorting:
    """Sorts a joined board's entries between host and guest. `key` is the host's `join` entry."""

    def __init__(self, key: str, joined: Ledger, guest: Incident) -> None:
        self.key, self.joined, self.guest, self.theirs = key, joined, guest, ledger_of(guest)
        join = joined.by_id[key].stamp
        undo = next((strike.stamp for strike in joined.revised.struck.get(key, ())), None)
        self.carried = [entry for entry in joined.received if entry.stamp.carried_by == key]
        own = [entry for entry in joined.received if entry.stamp.carried_by != key]
        self.since = [
            entry
            for entry in own
            if entry.stamp.seq > join.seq
            and not entry.stamp.carried_by
            and (undo is None or entry.stamp.seq < undo.seq or made_while_joined(entry.stamp, join, undo))
        ]
        hosts = {
            unit
            for entry in own
            if entry.stamp.seq < join.seq or entry.stamp.carried_by
            for unit in _units(entry)
        }
        guests = set(self.theirs.folded[Units].named)
        self.hosts_alone = hosts - guests
        # Nothing says at which fire a crew went in or called for help. So the host keeps such an entry, and
        # the guest gets it too unless the crew was only ever the host's.
        at_risk = {unit for entry in self.since if entry.kind in _AT_RISK for unit in _units(entry)}
        self.staying = _with_partners(hosts | at_risk, self.since)
        self.going = _with_partners(guests | (at_risk - hosts), self.since)

    def returned(self, host: Incident) -> Copier:
        """The copies that the guest lacks, not yet stored."""
        back = Copier(self.key, host, self.guest)
        for entry in self.carried:
            if original := self.theirs.by_id.get(entry.stamp.known["carried"].get("entry", "")):
                back.pair(entry.stamp, original.stamp)
        wanted = self._returning(set(back.ids))
        for row in host.stored():
            if copy := self.theirs.by_id.get(id_under(self.key, row.pk)):
                back.pair(self.joined.by_id[str(row.pk)].stamp, copy.stamp)
            elif str(row.pk) in wanted:
                back.copy(row, "returned")
        return back

    def _returning(self, carried: set[str]) -> set[str]:
        """The ids of the entries that go back to the guest.

        They are those about its units, alarms that name nobody, and any that refer to an entry it has.
        """
        chosen = _maydays_naming(self.joined, self.going) - carried
        for entry in self.since:
            named, amended = _units(entry), ids_named(entry)
            about_guest = named & self.going and entry.kind != "command"
            if (
                about_guest
                or (not named and entry.kind in _FOR_EVERYONE)
                or amended & chosen
                or amended & carried
            ):
                chosen.add(entry.stamp.id)
        return chosen

    def leaving(self, back: Copier) -> list[Entry]:
        """The entries to strike from the host's board."""
        moved = [
            entry
            for entry in self.since
            if entry.stamp.id in back.ids and _units(entry) and not _units(entry) & self.staying
        ]
        ours = _maydays_naming(self.joined, self.hosts_alone)
        return [each for each in (self.joined.by_id[self.key], *self.carried, *moved) if each.id not in ours]


def part(key: str, host: Incident, guest: Incident, joined: Ledger, author: Author) -> None:
    """`joined` is the host's ledger from before its join was struck."""
    sorting = _Sorting(key, joined, guest)
    back, left = sorting.returned(host), Copier(key, guest, host)
    back.strike(_standing([sorting.theirs.by_id[id_under(key, "join")]], sorting.theirs), author)
    left.strike(_standing(sorting.leaving(back), left.ledger), author)
    left.store()
    back.store()


def return_late(key: str, host: Incident, guest: Incident) -> None:
    """Gives the guest its share of what was logged on the joined board, but arrived after they parted."""
    _Sorting(key, ledger_of(host), guest).returned(host).store()


def made_while_joined(entry: Stamp, join: Stamp, undo: Stamp) -> bool:
    return join.at <= entry.at < undo.at if entry.seen is None else join.seq <= entry.seen < undo.seq


def _units(entry: Entry) -> set[str]:
    named = (getattr(entry, name, None) for name in ("unit", "crew"))
    return {*entry.units_named(), *(unit for unit in named if isinstance(unit, str))}


def _with_partners(units: set[str], entries: Sequence[Entry]) -> set[str]:
    """These units, plus any that they have since been split into, attached to or renamed as."""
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


def _standing(entries: Sequence[Entry], ledger: Ledger) -> list[Entry]:
    """The entries not yet struck. Striking a strike would restore its entry."""
    return [each for each in entries if each.kind != "strike" and each.stamp.id not in ledger.revised.struck]
