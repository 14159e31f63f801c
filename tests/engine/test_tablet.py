"""The engine as a tablet runs it, given what the server's routes give."""

import json
from datetime import timedelta
from unittest.mock import patch
from uuid import uuid4

import pytest
from django.utils import timezone

from accountability.crews.state import Crews
from accountability.mayday.rules import Maydays
from command_board.engine import ledger as ledger_module
from command_board.engine.questions import Questions
from command_board.engine.self_test import self_test
from command_board.engine.tablet import Tablet
from command_board.live.sources import feed_for
from fireground.details import Details
from resources.models import Apparatus, Member
from tests.support.api import Api

pytestmark = pytest.mark.django_db


def an_entry(kind, **fields):
    return {"id": str(uuid4()), "kind": kind, "at": timezone.now().isoformat(), **fields}


class Pair:
    """An incident on the server, and on a tablet."""

    def __init__(self, user):
        self.api = Api(user)
        self.path = self.api.start(dispatched_at=(timezone.now() - timedelta(minutes=20)).isoformat())
        self.kit = self.api.get("/tablet/kit").json()["kit"]
        stored = self.rows()
        self.tablet = Tablet(self.kit, stored["profile"], stored["opening"])

    def rows(self, **last):
        return self.api.get(f"{self.path}/rows", **last).json()

    def send(self, *entries):
        for entry in entries:
            assert self.api.post(f"{self.path}/entries", entry).status_code == 201
        self.tablet.store(self.rows()["rows"][self.tablet.journal.stored.seq :])

    def draw(self, *unsent):
        return self.tablet.draw("board", unsent, timezone.now())

    @property
    def board(self):
        return self.tablet.journal.ledger.board


@pytest.fixture
def pair(chief):
    return Pair(chief)


def counting_folds():
    return patch.object(ledger_module, "apply", wraps=ledger_module.apply)


def test_a_tap_folds_one_entry_and_gives_only_what_changed(pair):
    unsent = [an_entry("status", unit=f"E{number}", status="on_scene") for number in range(1, 31)]
    whole = pair.draw(*unsent)
    note = an_entry("note", text="Wind from the west")
    with counting_folds() as fold:
        answer = pair.draw(*unsent, note)
    assert fold.call_count == 1
    assert whole["whole"]
    assert [each["id"] for each in answer["changed"]] == [f"log-{note['id']}"]


def test_an_outbox_that_drains_is_not_folded_again_for_each_entry(pair):
    unsent = [an_entry("entry", unit=f"E{number}", count=2) for number in range(1, 11)]
    pair.draw(*unsent)
    pair.api.post(f"{pair.path}/entries", unsent[0])
    rows = pair.rows()["rows"]
    with counting_folds() as fold:
        pair.tablet.store(rows)
        answer = pair.draw(*unsent)
    assert (fold.call_count, answer["seq"], pair.board[Crews].total_inside) == (1, 1, 20)


def test_anothers_entry_goes_under_the_unsent_and_a_discarded_one_is_lifted(pair):
    own = [an_entry("entry", unit="E1", count=2), an_entry("entry", unit="E2", count=3)]
    pair.draw(*own)
    pair.send(an_entry("entry", unit="T3", count=4))
    pair.draw(*own)
    assert pair.board[Crews].total_inside == 9
    pair.draw(own[1])
    assert pair.board[Crews].total_inside == 7


def test_a_refused_entry_is_named_and_the_rest_still_count(pair):
    bad = an_entry("entry", unit="E1", count="many")
    answer = pair.draw(bad, an_entry("entry", unit="E2", count=3))
    assert answer["refused"] == {bad["id"]: "count: Give a whole number."}
    assert pair.board[Crews].total_inside == 3


def test_an_alarm_stands_until_the_server_agrees_that_it_is_over(pair):
    mayday = an_entry("mayday", unit="E1")
    pair.send(mayday)
    clear = an_entry("mayday_clear", mayday=mayday["id"], override="Found outside")
    assert pair.draw(clear)["withheld"] == [clear["id"]]
    assert pair.board[Maydays].open
    assert "not counted until the server agrees" in pair.tablet.log([clear], timezone.now())
    pair.send(clear)
    assert not pair.board[Maydays].open

    strike = an_entry("strike", entry=clear["id"])
    pair.draw(strike)
    assert pair.board[Maydays].open
    pair.send(strike)
    restore = an_entry("strike", entry=strike["id"])
    assert pair.draw(restore)["withheld"] == [restore["id"]]
    assert pair.board[Maydays].open


@pytest.mark.parametrize("kind", ["all_clear", "close"])
def test_an_unsent_end_changes_nothing_on_the_screen(pair, kind):
    if kind == "all_clear":
        pair.send(an_entry("evacuate"))
    pair.draw()
    end = an_entry(kind, **({"mode": "defensive"} if kind == "all_clear" else {}))
    answer = pair.draw(end)
    assert (answer["withheld"], answer["changed"], answer["removed"]) == ([end["id"]], [], [])


def test_the_copy_of_the_rosters_adds_what_the_server_will(chief):
    Apparatus.objects.create(call_sign="E7", type="tanker", usual_staffing=2, tank_gallons=3000)
    Member.objects.bulk_create([Member(name="Ames", tag="green"), Member(name="AMES", tag="red")])
    pair = Pair(chief)
    unsent = [
        an_entry("status", unit="engine 7", status="on_scene"),
        an_entry("rider", unit="E7", name="ames"),
    ]
    pair.draw(*unsent)
    foreseen = [step.row.marks for step in pair.tablet.journal.steps]
    pair.send(*unsent)
    assert foreseen == [row["marks"] for row in pair.rows()["rows"]]
    assert foreseen[0]["known"]["units"]["E7"]["tank_gallons"] == 3000
    assert foreseen[1]["known"] == {"member_tag": "red"}


def test_an_incident_started_with_details_that_are_refused_still_opens(pair):
    start = {"id": str(uuid4()), "dispatched_at": timezone.now().isoformat(), "address": "9 Elm St"}
    boards = [
        Tablet.starting(pair.kit, start | more, timezone.now()).journal.ledger.board
        for more in ({"profile": "generic"}, {"call_type": "no such type"})
    ]
    assert [board[Details].address for board in boards] == ["9 Elm St", None]
    assert boards[0].profile is not boards[1].profile


def test_rows_that_leave_a_gap_are_refused(pair):
    pair.api.record(pair.path, "note", text="One")
    pair.api.record(pair.path, "note", text="Two")
    with pytest.raises(ValueError, match="do not run on"):
        pair.tablet.store(pair.rows()["rows"][1:])


def test_the_whole_log_comes_in_pages_and_marks_what_is_unsent(pair):
    pair.send(an_entry("note", text="<b>Stored"))
    unsent = [an_entry("note", text=f"Line {number}") for number in range(100)]
    first, second = (pair.tablet.log(unsent, timezone.now(), query) for query in ("", "?page=2"))
    assert (first.count("not sent"), 'data-earlier="?page=2"' in first) == (100, True)
    assert "&lt;b&gt;Stored" in second
    assert "not sent" not in second
    assert "data-earlier" not in second


def test_the_route_gives_the_rest_only_to_a_tablet_with_the_same_journal(pair):
    pair.send(an_entry("note", text="One"), an_entry("note", text="Two"))
    first, second = pair.rows()["rows"]
    rest = pair.rows(after=1, head=first["hash"])
    assert (rest["after"], rest["rows"], rest["profile"]) == (1, [second], None)
    for restored in ({"after": 1, "head": second["hash"]}, {"after": 3, "head": second["hash"]}):
        whole = pair.rows(**restored)
        assert (whole["after"], whole["rows"], bool(whole["profile"])) == (0, [first, second], True)


def test_the_kit_is_sent_again_only_when_it_changes(pair):
    version = pair.api.get("/tablet/kit").json()["version"]
    assert pair.api.get("/tablet/kit", have=version).json()["kit"] is None
    Member.objects.create(name="Ames")
    assert pair.api.get("/tablet/kit", have=version).json()["kit"]["members"][0]["name"] == "Ames"


def test_a_push_brings_the_rows_since_its_base(pair):
    feed = feed_for(pair.path.rpartition("/")[2], "board")
    base = feed.refresh().version
    for text in ("One", "Two"):
        pair.send(an_entry("note", text=text))
        feed.refresh()
    assert json.loads(feed.update_for(base, reads_closed=True)[1])["rows"] == pair.rows()["rows"]


@pytest.mark.parametrize("profile", ["generic", "carroll"])
def test_the_test_fire_passes_for_an_aide_under_each_profile(aide, profile):
    question = {"kit": Pair(aide).kit | {"profile": profile}, "now": timezone.now().isoformat()}
    assert json.loads(Questions().answer("selfTest", json.dumps(question)))["ok"]


def test_the_test_fire_says_what_went_wrong(pair):
    with patch.object(ledger_module, "apply", lambda board, _entry: board):
        verdict = self_test(pair.kit, timezone.now())
    assert not verdict["ok"]
    assert "count the crew inside or raise the MAYDAY" in verdict["message"]
