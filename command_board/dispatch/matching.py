"""Finds the incident that a page belongs to.

When in doubt it finds none, so a new incident starts and the board offers to join the two.
"""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID, uuid5

from django.db.models import Q
from django.utils import timezone

from command_board.dispatch.pages import Page
from command_board.dispatch.reading.addresses import address_in
from command_board.dispatch.reading.streets import APARTMENT
from command_board.incident.dispatch_words import Dispatch
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Entry, Incident
from fireground.details import Details
from fireground.profile import Profile
from fireground.words import squeezed

# Each company gets the same page with its own name in front, which is ignored. The number at the end is kept,
# because only that tells a rekindle from a repeat.
COMPANY = re.compile(r"^(\[[^\[\]]*\] ?)+")
_ALERT_MARK = "Dispatch alert "
# A road or a place with no house number can have a second call within the day.
_SAME_CALL_ON_A_ROAD = timedelta(hours=1)
_SPELLINGS = """rd road, st street saint, ave av avenue, dr drive, ln la lane, ct court, blvd bl blv
    boulevard, pl place, cir circle, ter terrace, hwy highway, pkwy pky parkway, pk pke pike, trl trail, way
    wy, mt mount, rt rte route, n north, s south, e east, w west"""
SHORT_FORMS = {word: group.split()[0] for group in _SPELLINGS.split(",") for word in group.split()}
_POINTS = ("n", "s", "e", "w")


@dataclass(frozen=True)
class Match:
    incident: Incident | None = None
    # The incident already has this very page.
    repeat: bool = False
    # The incident has an earlier version of this alert.
    by_id: bool = False


def time_of(page: Page) -> datetime:
    return min(page.sent_at or timezone.now(), timezone.now())


def note_id(incident: Incident, page: Page) -> UUID:
    return uuid5(incident.pk, f"page {page.call_id} {squeezed(COMPANY.sub('', page.text) or page.text)}")


def alert_mark(page: Page) -> str:
    """The note that keeps an alert's id, so that a later version of the alert can find its incident."""
    return f"{_ALERT_MARK}{page.call_id[:80]}".strip()


def match(page: Page, profile: Profile, *, started_since: datetime | None = None) -> Match:
    at, within = time_of(page), timedelta(hours=profile[Dispatch].same_call_hours)
    # An alert that is sent again may have an old time, or none.
    near = Q(dispatched_at__range=(at - within, at + within)) | Q(started_at__gte=timezone.now() - within)
    recent = [each for each in Incident.objects.filter(near) if not each.drill]
    alerts = _alerts_of(recent) if page.call_id else {}
    same_alert = [
        each
        for each in recent
        if alert_mark(page) in alerts.get(each.pk, ()) and not _numbers_differ(page.number, each.number)
    ]
    for had_it in Entry.objects.filter(pk__in=[note_id(each, page) for each in recent]):
        # If the address is itself in the leading brackets, two different pages can look like a repeat.
        in_brackets = squeezed(page.address)[:6] not in squeezed(COMPANY.sub("", page.text))
        if not (in_brackets and _addresses_differ(page.address, had_it.incident.address)):
            return Match(had_it.incident, repeat=True)
    if started_since:
        recent, same_alert = [each for each in recent if each.started_at >= started_since], []
    if same_alert:
        return Match(same_alert[0], by_id=True)
    fitting = [
        each
        for each in recent
        if not each.worked_on.closed
        and abs(each.dispatched_at - at) <= within
        and _is_same_call(page, each, has_another_alert=each.pk in alerts)
    ]
    numbered = [each for each in fitting if page.number and each.number]
    # If two incidents fit, choose neither.
    boards = {each.worked_on.pk for each in numbered or fitting}
    return Match((numbered or fitting)[0] if len(boards) == 1 else None)


def _alerts_of(incidents: list[Incident]) -> dict[UUID, set[str]]:
    marks = Entry.objects.filter(incident__in=incidents, kind="note", fields__text__startswith=_ALERT_MARK)
    alerts: dict[UUID, set[str]] = {}
    for incident, fields in marks.values_list("incident", "fields"):
        alerts.setdefault(incident, set()).add(fields["text"])
    return alerts


def _is_same_call(page: Page, incident: Incident, *, has_another_alert: bool) -> bool:
    if not is_for(page, incident):
        return False
    both_placed = bool(page.address and incident.address)
    if page.number and incident.number:
        # Active911 gives each page an id of its own, so only the CAD's number can join two of them.
        return both_placed or sum(map(str.isdigit, page.number)) >= 5
    if has_another_alert or not both_placed:
        return False
    same_box = bool(page.box and incident.box)
    town = ledger_of(incident).board[Details].town or ""
    if _towns_differ(page.town, town):
        return False
    ours, theirs = _streets(page.address), _streets(incident.address)
    if ours != theirs and not same_box:
        # One ends with a word such as WEST, which may be a part of the street or a town's code.
        point = (max(ours, theirs, key=lambda streets: sum(map(len, streets))))[-1][-1]
        if not all(each.casefold().startswith(point) for each in (page.town, town) if each):
            return False
    if (found := address_in(page.address)) and found.exact:
        return True
    kinds = {page.call_type, incident.call_type} - {None, ""}
    soon = abs(time_of(page) - incident.dispatched_at) <= _SAME_CALL_ON_A_ROAD
    return soon and len(kinds) < 2 and (same_box or len(page.address.split()) > 1)


def is_for(page: Page, incident: Incident) -> bool:
    """Whether nothing in its address, its box or its number says that the page is for another incident."""
    ours, theirs = _box(page.box), _box(incident.box)
    return not (
        (ours and theirs and ours != theirs)
        or _numbers_differ(page.number, incident.number)
        or _addresses_differ(page.address, incident.address)
    )


def _numbers_differ(ours: str, theirs: str) -> bool:
    """One system may write a letter in front that another leaves out."""
    shorter, longer = sorted((squeezed(ours), squeezed(theirs)), key=len)
    return bool(shorter) and shorter not in (longer, re.sub(r"^\D+", "", longer))


def _addresses_differ(ours: str, theirs: str) -> bool:
    if not (ours and theirs):
        return False
    flats = {
        re.sub(r"^\W*[a-z]{2,}|\W", "", flat[0].casefold())
        for each in (ours, theirs)
        if (flat := APARTMENT.search(each))
    }
    one, other = _streets(ours), _streets(theirs)
    return len(flats) > 1 or len(one) != len(other) or not all(map(_is_same_street, one, other))


def _is_same_street(one: list[str], other: list[str]) -> bool:
    shorter, longer = sorted((one, other), key=len)
    return shorter == longer or (longer[:-1] == shorter and longer[-1] in _POINTS)


def _streets(address: str) -> list[list[str]]:
    """The words of the street, or of a corner's two streets in order, without the town or apartment."""
    found = address_in(address)
    text = APARTMENT.sub("", found.street if found and found.exact else address).casefold()
    streets = (
        re.findall(r"\d+|[^\W\d]+", street) for street in re.split(r"(?<!\d)/|/(?!\d)|&|\band\b", text)
    )
    return sorted([SHORT_FORMS.get(word, word) for word in words] for words in streets if words)


def _towns_differ(ours: str, theirs: str) -> bool:
    """A town's code is some of its letters in order, as SYKE is of Sykesville."""
    shorter, longer = sorted((squeezed(ours), squeezed(theirs)), key=len)
    letters = iter(longer)
    return not all(letter in letters for letter in shorter)


def _box(box: str) -> str:
    return squeezed(box).lstrip("0")
