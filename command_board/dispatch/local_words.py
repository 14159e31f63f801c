"""Fetches what the department has taught the page reader, and lists the calls that it did not know."""

from django.db.models import F

from command_board.dispatch.models import CallCode, PageFormat
from command_board.dispatch.pages import Page
from command_board.dispatch.reading.evidence import Evidence
from command_board.rosters.unit_facts import name_under
from fireground.profile import Profile
from fireground.words import squeezed
from resources.models import Apparatus

LONGEST_CODE = 60
_MOST_UNMATCHED = 300


def evidence_for(profile: Profile) -> Evidence:
    return Evidence(
        profile,
        frozenset(name_under(profile, each) for each in Apparatus.objects.only("call_sign")),
        dict(CallCode.objects.filter(matched=True).values_list("squeezed", "call_type")),
        tuple(PageFormat.objects.values_list("name", "layout")),
    )


def note_unknown_call(page: Page) -> None:
    words, key = page.unknown_call, squeezed(page.unknown_call)
    if (
        not key
        or len(words) > LONGEST_CODE
        or CallCode.objects.filter(squeezed=key).update(times=F("times") + 1)
    ):
        return
    if CallCode.objects.filter(matched=False).count() < _MOST_UNMATCHED:
        CallCode.objects.get_or_create(squeezed=key, defaults={"words": words, "times": 1})
