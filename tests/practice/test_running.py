from datetime import timedelta

import pytest
from django.utils import timezone

from accountability.mayday.rules import Maydays
from command_board.journal.models import Incident
from command_board.practice.marking import tally
from tests.support.api import Api, refusal


def test_the_clock_runs_at_its_speed_and_stands_when_paused(tab, aide, wait):
    board = tab(aide).start(work="house")
    started = board.ask("speed", 5)["time"]
    wait(2)
    assert board.ask("pause", 1)["time"] == started + 10_000
    wait(2)
    assert board.ask("pause", 0)["time"] == started + 10_000
    wait(1)
    assert board.ask()["time"] == started + 15_000


def test_a_paused_clock_keeps_up_with_a_tap_but_not_with_the_real_time(tab, aide, wait):
    board = tab(aide).start(work="house")
    paused = board.ask("pause", 1)["time"]
    board.tap("note", text="a tap", at=board.drill.moment(0.04).isoformat())
    assert board.ask()["time"] == paused + 40
    board.tap("note", text="from a program", at=timezone.now().isoformat())
    assert board.ask()["time"] == paused + 40


def test_a_drill_waits_while_no_board_is_open(tab, aide, viewer, wait):
    board = tab(aide).start(work="house")
    started = board.ask()["time"]
    for _ in range(5):
        wait(120)
        seen = tab(viewer).client.get(f"/practice/{board.id}/clock/").json()
    assert seen["time"] == board.ask()["time"] == started + 4000


def test_the_drills_time_never_reaches_the_future(tab, aide, wait):
    board = tab(aide).start(watch="rural")
    board.skip_to()
    wait(3)
    assert 0 <= timezone.now().timestamp() * 1000 - board.ask()["time"] < 1001


def test_two_tabs_neither_double_an_entry_nor_hurry_the_clock(tab, chief, aide, wait):
    one = tab(chief).start(watch="house")
    other = tab(aide, one.id)
    for _ in range(3):
        wait(1)
        heard = [one.ask()["heard"], other.ask()["heard"]]
    assert heard == [2, 2]
    assert [one.ask("skip", 2)["heard"], other.ask("skip", 2)["heard"]] == [3, 3]
    kinds = [entry.kind for entry in one.ledger.counted[8:]]
    assert kinds == ["size_up", "command", "status", "request"]


def test_a_double_tap_starts_one_drill(tab, aide):
    first = tab(aide).start(work="house", id="a showing")
    assert tab(aide).start(work="house", id="a showing").id == first.id
    first.ask("end")
    assert tab(aide).start(work="house", id="a showing").id != first.id


def test_a_trainee_is_marked_on_the_facts_and_can_have_the_rest_recorded(tab, aide):
    board = tab(aide).start(work="house")
    state = board.skip_to("Going in with three, second floor")
    assert (state["missing"], state["missed"], board.drill.incident.inside) == (1, 5, 0)
    assert "E410 in via Side Alpha to Floor 2 with 3" in board.ask(query="?traffic")["traffic"]
    wrong = board.tap("entry", unit="E410", count=4, place="floor 2")
    assert board.ask()["missing"] == 1
    board.tap("entry", unit="Engine 410", count=3, place="floor 2", replaces=wrong)
    assert board.ask()["missing"] == 0
    for _ in range(2):
        assert board.ask("record", 1)["missed"] == 3
    size_up = [entry for entry in board.ledger.counted if entry.kind == "size_up"]
    assert [entry.at for entry in size_up] == [board.drill.moment(180)]
    assert tally(board.drill) == "You logged 1 of the 6 entries that the radio called for."


def test_a_request_made_before_the_radio_asks_still_counts(tab, aide):
    board = tab(aide).start(work="house")
    board.skip_to("On scene")
    board.tap("request", package="rid")
    assert board.skip_to("working fire")["missing"] == 0


def test_the_script_can_finish_a_trainees_own_mayday(tab, aide):
    board = tab(aide).start(watch="rural")
    board.skip_to("under us")
    board.ask("plays-itself", 0)
    heard = board.skip_to("MAYDAY, MAYDAY")["heard"]
    declared = board.tap("mayday")
    board.ask("plays-itself", 1)
    board.skip_to()
    board.ask("record", heard - 1)
    maydays = board.ledger.board[Maydays]
    assert (list(maydays.declared), list(maydays.open)) == ([declared], [])


def test_an_entry_that_cannot_be_made_yet_says_why(tab, aide):
    board = tab(aide).start(work="rural")
    heard = board.skip_to("The MAYDAY is cleared")["heard"]
    assert refusal(board.post("record", heard - 1)) == (409, "no_mayday")
    board.tap("mayday")
    assert refusal(board.post("record", heard - 1)) == (409, "mayday_clear_blocked")


@pytest.mark.parametrize(
    ("act", "value"), [("rewind", ""), ("speed", "7"), ("speed", "²"), ("pause", ""), ("record", "1")]
)
def test_a_control_that_makes_no_sense_is_refused(act, value, tab, aide):
    assert refusal(tab(aide).start(work="house").post(act, value)) == (422, "invalid_field")


def test_an_unknown_script_starts_nothing(tab, aide):
    reply = tab(aide).client.post("/practice/", {"watch": "../house"}, follow=True)
    assert b"There is no such drill" in reply.content
    assert not Incident.objects.exists()


def test_a_commander_ends_in_the_review_and_a_trainee_in_a_debrief(tab, aide, chief, django_user_model):
    board = tab(aide).start(watch="house")
    board.skip_to("Going in with three")
    onward = board.ask("end")["onward"]
    assert board.ledger.counted[-1].override == "the drill was ended"
    assert b"how it went" in board.client.get(onward).content
    assert board.client.get(f"/incidents/{board.id}/").status_code == 403
    assert tab(chief).client.get(onward)["Location"] == f"/incidents/{board.id}/review/"
    other = tab(django_user_model.objects.create_user("other", role="support"), board.id)
    assert other.client.get(onward).status_code == 403
    assert (other.ask()["onward"], "traffic" in other.ask(query="?traffic")) == ("/", False)


def test_a_reopened_drill_goes_on_and_ends_again(tab, chief):
    board = tab(chief).start(watch="house")
    board.ask("end")
    assert board.ask("skip", 1)["heard"] == 1
    board.tap("reopen")
    assert board.ask("skip", 1)["heard"] == 2
    assert board.ask("end")["closed"]


def test_a_real_incident_cannot_be_ended_as_a_drill(tab, aide):
    real = tab(aide, Api(aide).start().split("/")[2])
    assert refusal(real.post("end")) == (404, "not_found")
    assert not Incident.objects.get().closed


def test_an_abandoned_drill_is_closed_at_the_time_it_had_reached(tab, aide, viewer, wait):
    Api(aide).start(address="1200 Bethel Rd")
    board = tab(aide).start(watch="rural")
    board.skip_to("MAYDAY, MAYDAY")
    for minutes, still_open in ((29, 2), (2, 1)):
        wait(minutes * 60)
        tab(viewer).client.get("/")
        assert Incident.objects.open().count() == still_open
    incident = board.drill.incident
    assert incident.closed_at - incident.dispatched_at == timedelta(minutes=11, seconds=20)


def test_starting_another_closes_only_ones_own_unwatched_drill(tab, aide, chief, wait):
    left, watched, theirs = (tab(user).start(work="house") for user in (aide, aide, chief))
    wait(10)
    watched.ask()
    tab(aide).start(work="rural")
    assert [each.drill.incident.closed for each in (left, watched, theirs)] == [True, False, False]
