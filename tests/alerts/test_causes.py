import pytest

from command_board.incident.alerts.causes import rows
from fireground.screen import BOARD
from tests.support.fire import Fire, moment

CREWS = ("E1", "E2", "L1", "T2", "R1")


def strip(fire, at=None):
    """Each row that shows, as its alerts."""
    now = moment(at) if at else fire.now
    shown = (
        [
            ":".join(filter(None, (fact.lead.rule.code, fact.lead.condition.unit)))
            for fact in row.facts
            if (fact.lead.condition.due or now) <= now
        ]
        for row in rows(fire.sheets(at))
    )
    return [row for row in shown if row]


def five_inside(profile="carroll", count=3):
    fire = Fire(profile=profile, call_type="house_fire")
    fire.record("1:00", "size_up", stories=2, conditions="fire")
    fire.record("1:00", "mode", mode="offensive")
    for unit in CREWS:
        fire.record("2:00", "entry", unit=unit, count=count, place="floor 2")
    return fire


@pytest.mark.parametrize("profile", ["carroll", "generic"])
@pytest.mark.parametrize("count", [3, None])
@pytest.mark.parametrize("at", ["4:00", "45:00"])
def test_a_mayday_and_evacuation_with_five_crews_inside_is_at_most_four_rows(profile, count, at):
    fire = five_inside(profile, count)
    fire.record("2:30", "benchmark", name="fire_located", place="floor 1")
    fire.record("2:30", "wind", mph=30)
    fire.record("3:00", "mayday", unit="L1")
    fire.record("3:30", "evacuate")
    fire.record("3:30", "mode", mode="defensive")
    assert len(fire.board(at).alerts) > 20
    mayday, crews, to_do, _rest = strip(fire, at)
    assert mayday == ["mayday:L1"]
    assert crews == [f"still_inside:{unit}" for unit in CREWS]
    assert set(to_do) == {"par_required", "no_ric", "next_alarm_due"}


def test_people_come_before_air_and_air_before_procedure():
    fire = five_inside()
    fire.record("16:00", "can", unit="E2", air=20)
    for _ in range(2):
        fire.record("16:30", "no_answer", unit="R1")
    firsts = [row[0].partition(":")[0] for row in strip(fire, "17:00")]
    assert firsts[:6] == ["no_contact", "low_air", "two_out", "work_cycle", "no_water", "entry_before_360"]


def test_each_mayday_keeps_a_row_of_its_own():
    fire = five_inside()
    fire.record("3:00", "mayday", unit="L1")
    fire.record("9:00", "mayday", unit="E1")
    assert strip(fire)[:2] == [["mayday:L1"], ["mayday:E1"]]


def test_two_alarms_for_one_fact_are_acknowledged_together_and_a_later_one_sounds_again():
    def unheard():
        drawn = (each.context for each in BOARD.fragments(fire.sheets()) if each.id.startswith("alert-"))
        return next(each["unheard"] for each in drawn if each["alert"].condition.title == "E1 still inside")

    fire = five_inside()
    fire.record("3:00", "withdraw", units=["E1"])
    fire.record("3:10", **unheard()[0])
    assert unheard() == []
    fire.record("4:00", "mode", mode="defensive")
    assert [each["code"] for each in unheard()] == ["inside_defensive"]
    assert strip(fire)[0] == ["still_inside:E1", *(f"inside_defensive:{unit}" for unit in CREWS[1:])]


def test_after_a_360_the_alert_says_that_the_basement_is_what_is_missing():
    fire = five_inside()
    fire.record("3:00", "report_360", floors_alpha=2)
    text = fire.alerts()["entry_before_360:E1"].text
    assert text == "E1 inside, basement unknown. The 360 did not report on the basement."
