import re
from collections import Counter

import pytest

from accountability.crews.places import canonical_place
from accountability.crews.reports import Tasks
from command_board.engine.fold import ALERT_RULES
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.incident.alerts.rules import AlertSources
from command_board.incident.benchmarks.rules import BenchmarkNames
from command_board.journal import incidents
from resources.duties.rules import Duties
from resources.requests.rules import Packages
from resources.units.call_signs import Apparatus, canonical_call_sign
from tests.support.api import Api
from tests.support.fire import Fire


@pytest.fixture(params=list(shipped_profiles()))
def profile(request):
    return Fire(profile=request.param).profile


def test_each_spoken_prefix_is_one_kind_of_unit(profile):
    for short, prefix in profile[Apparatus].prefixes.items():
        assert prefix.type in profile[Apparatus].types
        assert {canonical_call_sign(f"{word} 1", profile) for word in (short, *prefix.spoken)} == {
            f"{short}1"
        }


def test_packages_ask_only_for_known_types(profile):
    for package in profile[Packages].packages.values():
        for needs in (
            package.needs,
            package.needs_without_hydrants or {},
            *(x.needs for x in package.levels),
        ):
            assert needs.keys() <= profile[Apparatus].types.keys()


def test_duties_name_known_tasks_and_canonical_places(profile):
    for duty in (*profile[Duties].standard.values(), *profile[Duties].without_hydrants.values()):
        assert duty.task in (None, *profile[Tasks].labels)
        assert duty.place is None or duty.place == canonical_place(duty.place, profile)


def test_buttons_and_references_name_things_that_exist(profile):
    benchmarks = profile[BenchmarkNames]
    assert {*benchmarks.structure_fire, *benchmarks.other_calls} <= benchmarks.labels.keys()
    assert profile[AlertSources].references.keys() <= {rule.code for rule in ALERT_RULES}


def test_an_incident_keeps_the_profile_that_it_began_with(chief, monkeypatch):
    api = Api(chief)
    earlier = api.start(call_type="house_fire")
    edited = "[calls.types]\nhouse_fire = { label = 'House', staffing = 15 }"
    monkeypatch.setattr(incidents, "profile_text", lambda _key: edited)
    later = api.start(call_type="house_fire")
    assert [api.get(f"{each}/board").json()["staffing"]["required"] for each in (earlier, later)] == [28, 15]


@pytest.mark.parametrize("key", list(shipped_profiles()))
def test_each_button_on_the_board_opens_exactly_one_sheet(client, chief, key):
    client.force_login(chief)
    page = client.post("/", {"profile": key}, follow=True).text
    sheets = Counter(re.findall(r'<section\s+class="sheet"\s+id="sheet-([\w-]+)"', page))
    assert {sheets[name] for name in re.findall(r'data-opens="([\w-]+)"', page)} == {1}
