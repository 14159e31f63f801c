import pytest

from accountability.par.groups import grouped, supervisors_answer
from accountability.states.par import Pars
from command_board.incident.alerts.crew_marks import alarm_words
from command_board.incident.command.organization import divisions
from command_board.incident.divisions.rules import DivisionPars
from command_board.incident.divisions.search import search_state
from fireground.refusals import ConflictError
from fireground.screen import BOARD
from tests.support.fire import Fire, moment


@pytest.fixture
def fire():
    fire = Fire()
    fire.record("3:00", "size_up", stories=4)
    fire.record("4:00", "organize", name="Division 3", supervisor="BC2", place="floor 3")
    for unit, place in {"E1": "floor 3", "E2": "3rd floor hallway", "L1": "floor 1"}.items():
        fire.record("5:00", "entry", unit=unit, count=3, place=place)
    return fire


def start(fire, at="10:00"):
    fire.record(at, "division_par_start", division="division 3")


def hold(fire, at="10:00", **answers):
    start(fire, at)
    for unit, count in ({"BC2": 1} | answers).items():
        fire.record(at, "par_answer", unit=unit, count=count)
    fire.record(at, "division_par_end", division="Division 3")


def roll(fire):
    return {unit: row.result for unit, row in fire.sheets()[DivisionPars].held[-1].roll.rows.items()}


def test_a_division_has_its_supervisor_and_the_crews_on_its_floor(fire):
    (division,) = divisions(fire.sheets()).values()
    assert (division.supervisor, division.crews, division.inside) == ("BC2", ("BC2", "E1", "E2"), 6)


def test_a_crew_is_in_one_division_only(fire):
    fire.record("6:00", "organize", name="Hall", supervisor="BC2", place="3rd floor hallway")
    fire.record("6:00", "assign", unit="L1", group="Vent group")
    crews = {each.name: each.crews for each in divisions(fire.sheets()).values()}
    assert crews == {"Division 3": ("BC2", "E1"), "Hall": ("E2",), "Vent group": ("L1",)}


def test_the_search_state_follows_the_reports(fire):
    def state(name="division 3"):
        return search_state(fire.sheets(), divisions(fire.sheets())[name])

    fire.record("6:00", "benchmark", name="primary_negative", place="3rd floor hallway")
    assert state() == "Not searched"
    fire.record("6:00", "assign", unit="E1", task="search")
    assert state() == "Searching"
    fire.record("7:00", "benchmark", name="primary_negative", place="floor 3")
    assert state() == "Primary ✓"
    for unit in ("E1", "L1"):
        fire.record("8:00", "assign", unit=unit, group="Search group")
    assert state("search group") == "Primary 1 of 2"
    fire.record("9:00", "organize", name="Bravo", place="exposure bravo")
    fire.record("9:00", "benchmark", name="secondary_negative")
    assert (state(), state("bravo")) == ("Secondary ✓", "Not searched")


def test_its_par_asks_its_own_crews(fire):
    hold(fire, E1=3, E2=3)
    assert roll(fire) == {"BC2": "ok", "E1": "ok", "E2": "ok"}


def test_it_does_not_put_off_the_incidents_par(fire):
    hold(fire, "19:00", E1=3, E2=3)
    assert fire.board().par is None
    assert fire.stands("par_due", "19:59", "20:00") == ["20:00"]


def test_it_neither_meets_a_required_par_nor_lets_a_mayday_be_cleared(fire):
    mayday = fire.record("9:00", "mayday", unit="E1")
    hold(fire, E1=3, E2=3)
    assert {"mayday", "par_required"} <= fire.alerts().keys()
    with pytest.raises(ConflictError):
        fire.record("11:00", "mayday_clear", mayday=mayday)


def test_a_crew_that_is_short_or_silent_at_it_raises_the_alarm(fire):
    hold(fire, E1=2)
    assert {"mayday_required:E1", "mayday_required:E2"} <= fire.alerts().keys()
    assert "mayday_required:L1" not in fire.alerts()
    fire.record("11:00", "par_answer", unit="E2", count=3)
    assert roll(fire) == {"BC2": "ok", "E1": "short", "E2": "ok"}


def test_nobody_slips_off_an_open_roll(fire):
    start(fire)
    fire.record("10:10", "assign", unit="E1", place="floor 4")
    fire.record("10:20", "attach", unit="E2", to="L1")
    fire.record("10:30", "entry", unit="E3", count=2, place="floor 3")
    fire.record("10:40", "organize", name="Division 3", dissolved=True)
    assert roll(fire).keys() == {"BC2", "E1", "L1", "E3"}


@pytest.mark.parametrize(
    ("kind", "fields"), [("hazard", {"event": "collapse"}), ("attach", {"unit": "L1", "to": "E1"})]
)
def test_a_crew_is_asked_again_when_its_answer_is_overtaken(fire, kind, fields):
    start(fire)
    fire.record("10:10", "par_answer", unit="E1", count=3)
    fire.record("10:20", kind, **fields)
    assert roll(fire)["E1"] == "waiting"


def test_the_incidents_par_takes_over_and_asks_everyone_afresh(fire):
    start(fire)
    fire.record("10:10", "par_answer", unit="E1", count=3)
    fire.record("10:20", "par_start")
    fire.record("10:30", "division_par_end", division="Division 3")
    assert set(fire.roll().values()) == {"waiting"}
    assert fire.board().par["open"]
    assert not fire.sheets()[DivisionPars].held


def test_one_left_open_is_an_alert(fire):
    start(fire)
    assert fire.stands("division_par_overdue", "12:59", "13:00") == ["13:00"]


def test_the_roll_is_grouped_with_every_crew_once_and_those_inside_first(fire):
    fire.record("6:00", "organize", name="Medical group", supervisor="M1")
    fire.record("6:00", "status", unit="E9", status="on_scene")
    fire.record("7:00", "par_start")
    assert [(group.name, group.units) for group in grouped(fire.sheets(), fire.roll())] == [
        ("Division 3", ("BC2", "E1", "E2")),
        ("Others inside", ("L1",)),
        ("Medical group", ("M1",)),
        ("Other crews", ("E9",)),
    ]


def test_a_supervisors_word_does_not_cover_a_crew_in_doubt(fire):
    fire.record("6:00", "entry", unit="E3", place="floor 3")
    fire.record("6:00", "entry", unit="E4", count=2, place="floor 3")
    fire.record("6:30", "no_answer", unit="E4")
    fire.record("7:00", "mayday", unit="E2")
    fire.record("7:10", "par_start")
    board = fire.sheets()
    answer = supervisors_answer(board, grouped(board, fire.roll())[0], board[Pars].open.rows)
    assert {crew["unit"]: crew["doubt"] for crew in answer["crews"]} == {
        "BC2": "no count yet",
        "E1": None,
        "E2": "MAYDAY open",
        "E3": "check count",
        "E4": "was silent",
    }


def test_one_left_open_stands_in_the_way_of_closing(fire):
    start(fire)
    for unit in ("E1", "E2", "L1"):
        fire.record("11:00", "exit", unit=unit, count=3)
    with pytest.raises(ConflictError, match="PAR of Division 3"):
        fire.record("12:00", "close")


def test_a_team_split_off_during_a_groups_par_is_asked_too(fire):
    fire.record("6:00", "assign", unit="L1", group="Division 3")
    start(fire)
    fire.record("10:10", "split", unit="L1", crew="L1-B", count=1)
    assert roll(fire)["L1-B"] == "waiting"


def test_a_group_on_the_roof_has_no_search_state(fire):
    fire.record("6:00", "assign", unit="L1", place="roof", group="Vent group")
    assert search_state(fire.sheets(), divisions(fire.sheets())["vent group"]) is None


def test_a_supervisor_sees_each_crews_air_alarm_and_time_for_relief(fire):
    fire.record("9:00", "can", unit="E1", air=20)
    crews = (each.context for each in BOARD.fragments(fire.sheets()) if each.slot == "division-crews")
    seen = {
        each["crew"].unit: (each["alarm"], each["air"] and each["air"].percent, each["due"]) for each in crews
    }
    due = moment("20:00")
    assert seen == {"BC2": (None, None, None), "E1": ("Low air", 20, due), "E2": (None, None, due)}


def test_every_crew_with_a_member_in_a_mayday_is_marked(fire):
    mayday = fire.record("9:00", "mayday", unit="E1")
    fire.record("9:10", "mayday_update", mayday=mayday, member=2, unit="L1")
    fire.record("9:20", "evacuate")
    words = alarm_words(fire.sheets())
    assert [words[unit] for unit in ("E1", "E2", "L1")] == ["MAYDAY", "Ordered out", "MAYDAY"]
