"""The preplans at an incident's address, and the incidents at a preplan's."""

from collections.abc import Iterable

from django.db.models import Q

from command_board.accounts.models import User
from command_board.journal.models import Incident
from command_board.preplans.addresses import Match, compare, keys_of, same_name
from command_board.preplans.models import Key, Preplan
from fireground.words import phrase

MOST_INCIDENTS = 30


def _match(address: str, preplan: Preplan) -> Match | None:
    found = [
        each for known in preplan.addresses if (each := compare(address, known, preplan.town, preplan.name))
    ]
    if not found and same_name(address, preplan.name):
        return Match("Only its name is the same.")
    return min(found, key=lambda each: bool(each.doubt), default=None)


def preplans_at(address: str) -> list[tuple[Preplan, str]]:
    """The preplans at an address, each with its doubt, the surest first.

    If there is a sure match, those on a street that is only similar are left out.
    """
    keyed = Key.objects.filter(key__in=keys_of(address)).values("preplan")
    candidates = Preplan.objects.filter(pk__in=keyed, retired=False)
    found = [(each, match.doubt) for each in candidates if (match := _match(address, each))]
    if any(not doubt for _, doubt in found):
        found = [(each, doubt) for each, doubt in found if not doubt or "unit" in doubt]
    return sorted(found, key=lambda pair: bool(pair[1]))


def incidents_at(addresses: Iterable[str], town: str, user: User) -> list[tuple[Incident, str]]:
    """The incidents at these addresses that the user may read, newest first, each with its doubt."""
    addresses = [each for each in addresses if each]
    keys = {key for address in addresses for key in keys_of(address)}
    wanted = [("address__icontains", each) for each in (*addresses, *keys)]
    if not wanted:
        return []
    near = Incident.objects.readable_by(user).filter(Q(*wanted, _connector=Q.OR), joined_to=None)
    found = []
    for incident in near.iterator():
        asked = phrase(incident.address, _town_of(incident), between=", ")
        matches = [match for address in addresses if (match := compare(asked, address, town))]
        if matches and not incident.drill:
            found.append((incident, min(match.doubt for match in matches)))
        if len(found) == MOST_INCIDENTS:
            break
    return found


def _town_of(incident: Incident) -> str:
    """The town from dispatch, or a blank if the address has since been corrected."""
    opening = incident.opening
    return str(opening.get("town") or "") if opening.get("address") == incident.address else ""
