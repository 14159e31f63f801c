import pytest

from accountability.crews.situation import Situation
from tests.support.fire import Fire, moment


def test_the_command_name_is_kept_through_a_transfer():
    fire = Fire()
    assert fire.board().command is None
    fire.record("5:00", "command", unit="E91", name="Bethel Rd", post="side a")
    fire.record("9:00", "command", unit="Chief 9")
    assert fire.board("5:00").command["post"] == "side alpha"
    assert fire.board().command == {"unit": "C9", "name": "Bethel Rd", "style": "strategic", "post": None}


@pytest.mark.parametrize(
    ("unit", "given", "style"),
    [
        ("E91", None, "tactical"),
        ("BC1", None, "strategic"),
        ("E91", "strategic", "strategic"),
        ("C9", "tactical", "tactical"),
    ],
)
def test_a_chief_commands_strategically_unless_told_otherwise(unit, given, style):
    fire = Fire()
    fire.record("5:00", "command", unit=unit, style=given)
    assert fire.board().command["style"] == style


def test_the_latest_mode_or_all_clear_sets_the_mode():
    fire = Fire()
    fire.record("5:00", "mode", mode="offensive")
    fire.record("9:00", "all_clear", mode="transitional")
    assert [fire.board(at).mode for at in ("4:59", "5:00", "9:00")] == [None, "offensive", "transitional"]


def test_a_sixth_committed_unit_makes_an_incident_complex():
    fire = Fire()
    for number in range(1, 7):
        fire.record(f"{number}:00", "status", unit=f"E{number}", status="responding")
    fire.record("7:00", "status", unit="E1", status="cancelled")
    assert [fire.board(at).complex for at in ("5:00", "6:00", "7:00")] == [False, True, False]


def test_an_incident_is_complex_after_an_hour_or_as_special_operations():
    assert not Fire(call_type="house_fire").board("59:59").complex
    assert Fire(call_type="house_fire").board("60:00").complex
    assert Fire(call_type="hazmat").board().complex


@pytest.mark.parametrize(("now", "reminder"), [("0:00", "15:00"), ("14:59", "15:00"), ("15:00", "30:00")])
def test_reminders_fall_on_each_quarter_hour_after_dispatch(now, reminder):
    assert Fire().board(now).next_reminder_at == moment(reminder)


@pytest.mark.parametrize(("profile", "title"), [("carroll", "Command"), ("arcadia", "IC")])
def test_orders_are_given_under_commands_latest_name_and_the_departments_title(profile, title):
    fire = Fire(profile=profile)
    fire.record("5:00", "command", unit="E91", name="Bethel Rd")
    fire.record("6:00", "command_post", name="Elm St")
    names = [fire.sheets(at)[Situation].command_name for at in ("5:00", "6:00")]
    assert names == [f"Bethel Rd {title}", f"Elm St {title}"]
