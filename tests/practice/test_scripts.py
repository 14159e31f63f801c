import pytest
from django.utils import timezone

from command_board.accounts.models import Department
from command_board.practice.marking import marked
from command_board.practice.script import scripts
from command_board.profiles.catalog import profile_text
from command_board.profiles.models import OwnProfile
from command_board.review.findings import findings

SHIPPED = ("carroll", "generic", "arcadia", "schuylkill")
# Each script's lessons. Any other alert would be a fault in the script.
LESSONS = {
    "house": {"two_out", "work_cycle", "crew_short"},
    "rural": {"above_fire", "mayday", "no_ric", "still_inside", "par_required"},
    "store": {"mayday"},
    "third_alarm": {"high_wind", "no_progress", "work_cycle", "low_air"},
}
ALONG_THE_WAY = {
    "house": {"rid_due"},
    "rural": {"rid_due", "two_out", "next_alarm_due", "inside_defensive"},
    "store": {"rid_due", "next_alarm_due", "par_required"},
    "third_alarm": {"rid_due"},
}


def use_profile(key):
    department = Department.current()
    department.profile = key
    department.save()


@pytest.mark.parametrize("profile", SHIPPED)
@pytest.mark.parametrize("key", scripts())
def test_a_script_plays_to_a_clean_close_under_each_profile(key, profile, tab, chief):
    use_profile(profile)
    board = tab(chief).start(watch=key)
    board.skip_to()
    board.ask("end")
    drill, ledger = board.drill, board.ledger
    assert drill.incident.profile_key == profile
    assert not [answer.words for each in marked(drill) for answer in each.missing]
    assert ledger.seq == 1 + sum(len(each.record) + len(each.given) for each in drill.script.messages)
    assert (ledger.counted[-1].kind, ledger.counted[-1].override) == ("close", None)
    assert {entry.at for entry in ledger.counted[:-1]} == {drill.moment(m.at) for m in drill.script.messages}
    found = findings(ledger, timezone.now())
    assert LESSONS[key] <= {each.code for each in found.departures} <= LESSONS[key] | ALONG_THE_WAY[key]
    assert not [each.code for each in found.departures if each.unresolved]


@pytest.mark.parametrize("key", scripts())
def test_a_demonstration_takes_about_a_minute(key, tab, chief):
    drill, seconds = tab(chief).start(watch=key).drill, 0
    while drill.coming:
        seconds += (drill.coming.at - drill.latest.at) / drill.rate
        drill.heard += 1
    assert 45 < seconds < 65


@pytest.mark.parametrize("key", scripts())
def test_each_message_fits_the_band_and_says_how_to_record_it(key, tab, chief):
    page = tab(chief).start(work=key)
    html = page.client.get(f"/incidents/{page.id}/").content.decode()
    for message in scripts()[key].messages:
        assert len(message.speaker + message.say) <= 145
        assert 0 < len(message.notice) <= 90
        assert bool(message.how) == bool(message.record)
        shown = (f'id="sheet-{message.shows}"', f'data-pane="{message.shows}"')
        assert not message.shows or any(each in html for each in shown)


def test_a_profile_with_no_house_fires_practises_under_the_common_one(tab, chief):
    toml = profile_text("generic").replace("house_fire", "dwelling")
    OwnProfile.objects.create(key="ours", toml=toml, changed_at=timezone.now())
    use_profile("ours")
    assert tab(chief).start(work="house").drill.incident.profile_key == "generic"
