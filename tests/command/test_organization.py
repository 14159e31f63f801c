from accountability.crews.situation import Situation
from command_board.incident.command.organization import chart, overstretched, staff
from command_board.incident.command.rules import Command
from command_board.incident.command.talkgroup import Talkgroup
from tests.support.fire import Fire


def seven_crews():
    fire = Fire()
    fire.record("1:00", "command", unit="C9")
    for number in range(1, 8):
        fire.record("2:00", "entry", unit=f"E{number}", count=2, place=f"floor {1 + number % 2}")
    return fire


def boxes(fire):
    return {box.name: (box.leader, box.crews) for box in chart(fire.sheets()).walk()}


def test_a_division_takes_the_crews_on_its_floor_off_commands_span():
    fire = seven_crews()
    assert [(box.name, box.span) for box in overstretched(fire.sheets())] == [("Command", 7)]
    fire.record("3:00", "organize", name="Division 2", supervisor="E1", place="2nd floor")
    assert boxes(fire) == {"Command": ("C9", ("E2", "E4", "E6")), "Division 2": ("E1", ("E3", "E5", "E7"))}
    assert not overstretched(fire.sheets())


def test_an_assignment_to_a_group_outranks_the_place_until_the_group_is_dissolved():
    fire = seven_crews()
    fire.record("3:00", "organize", name="Division 2", place="floor 2")
    fire.record("4:00", "assign", unit="E3", group="vent group")
    assert boxes(fire)["vent group"] == (None, ("E3",))
    fire.record("5:00", "organize", name="Vent Group", supervisor="T1")
    assert boxes(fire)["Vent Group"] == ("T1", ("E3",))
    fire.record("6:00", "organize", name="vent group", dissolved=True)
    assert boxes(fire)["Division 2"] == (None, ("E1", "E3", "E5", "E7"))


def test_branches_answer_to_operations_and_cannot_answer_to_each_other():
    fire = Fire()
    fire.record("1:00", "staff_post", role="operations", unit="BC1")
    fire.record("2:00", "organize", name="Fire", level="branch", under="EMS")
    fire.record("2:00", "organize", name="EMS", level="branch", under="Fire")
    fire.record("3:00", "organize", name="Triage", level="group", under="ems")
    (operations,) = chart(fire.sheets()).boxes
    assert {box.name: [each.name for each in box.boxes] for box in operations.boxes} == {
        "Fire": [],
        "EMS": ["Triage"],
    }


def test_a_post_is_vacant_once_its_holder_leaves_or_is_taken_off():
    fire = Fire()
    fire.record("1:00", "staff_post", role="safety", unit="BC1")
    fire.record("1:00", "staff_post", role="information", person="Lt Ames")
    fire.record("2:00", "status", unit="BC1", status="released")
    fire.record("3:00", "staff_post", role="information")
    held = [list(staff(fire.sheets(at))) for at in ("1:00", "2:00", "3:00")]
    assert held == [["safety", "information"], ["information"], []]


def test_passing_command_leaves_it_where_it_is_and_puts_nobody_on_scene():
    fire = Fire(profile="arcadia")
    fire.record("1:00", "command", unit="E106")
    fire.record("2:00", "command_passed", unit="E106", to="Engine 105")
    assert (fire.board().command["unit"], len(fire.board().crews)) == ("E106", 1)
    fire.record("3:00", "command", unit="E105", briefed=True)
    command = fire.sheets()[Command]
    assert command.passed is None
    assert [(each.unit, each.briefed) for each in command.held_by] == [("E106", None), ("E105", True)]


def test_unified_command_outlasts_a_transfer_and_being_away_does_not():
    fire = Fire()
    fire.record("1:00", "command", unit="C9")
    fire.record("2:00", "command_post", away=True, unified_with="State Police")
    assert fire.sheets()[Command].away_since
    fire.record("3:00", "command", unit="C1")
    assert (fire.sheets()[Command].away_since, fire.sheets()[Command].unified_with) == (None, "State Police")
    fire.record("4:00", "command_post", unified=False)
    assert fire.sheets()[Command].unified_with is None


def test_a_talkgroup_brings_its_support_channels_and_stays_restricted_until_lifted():
    fire = Fire()
    fire.record("1:00", "talkgroup", name="b7", staging="B3")
    fire.record("2:00", "talkgroup", restricted=True)
    fire.record("3:00", "talkgroup", support="A15")
    fire.record("4:00", "talkgroup", restricted=False)
    talkgroup = fire.sheets()[Talkgroup]
    assert (talkgroup.water, talkgroup.staging, talkgroup.support) == ("B8", "B3", "A15")
    assert [fire.sheets(at)[Situation].talkgroup_restricted for at in ("1:00", "3:00", "4:00")] == [
        False,
        True,
        False,
    ]
