import re

import pytest

from accountability.crews.reports import Tasks
from accountability.crews.situation import Limits
from accountability.steps.rules import Checklists as LifeSafety
from command_board.accounts.models import Department
from command_board.engine.fold import ALERT_RULES
from command_board.engine.shipped_profiles import shipped_profiles
from command_board.incident.alerts.rules import SWITCHABLE
from command_board.incident.checklists.rules import Checklists
from command_board.practice.script import scripts
from command_board.profiles import editing
from command_board.profiles.models import OwnProfile
from command_board.profiles.procedures.pages import PAGES, TOPICS
from command_board.profiles.tables import settings_of
from fireground.details import Calls
from resources.requests.first_alarm import FirstAlarms
from tests.support.api import Api

pytestmark = pytest.mark.django_db


def use(toml):
    editing.put_in_force(editing.add(toml, "admin").key)


def codes(api, incident):
    return {alert["code"] for alert in api.get(f"{incident}/board").json()["alerts"]}


def test_a_change_is_shown_first_and_then_saved_in_the_departments_own_copy(desk):
    review = desk.send(desk.open("life-safety", "par_due"), par_interval_minutes="10")
    assert desk.said(review) == {
        "Alert “PAR interval passed” changed": [("Minutes between PARs", "15", "10")]
    }
    assert desk.boxes(desk.send(review, back=""))["par_interval_minutes"] == ["10"]
    assert not OwnProfile.objects.exists()
    assert desk.agree(review).url == "/profiles/station-9/procedures/alerts/"
    expected = shipped_profiles()["generic"].replace("par_interval_minutes = 15", "par_interval_minutes = 10")
    assert desk.text == expected.replace('name = "Generic"', 'name = "Station 9"')


def test_what_is_added_with_forms_works_on_the_next_incident(desk, chief):
    desk.save("first-alarms", label="Farm box", needs__engine="2", needs__tanker="3")
    said = desk.save(
        "call-types", label="Silo fire", nature="structure_fire", alarm="farm_box", staffing="12"
    )
    assert said["First alarm “Farm box” changed"] == [("Sent to", "None", "Silo fire")]
    desk.save("packages", label="Working fire box", needs__truck="1", working="on")
    desk.save("tasks", label="Foam blanket")
    desk.save("benchmarks", label="Silo sealed", buttons="structure_fire", phrases="Lid is on")
    desk.save("checklists", label="<b>Silo</b>", steps="Hatches shut\r\n\r\nPower off", calls="silo_fire")
    api = Api(chief)
    incident = api.start(profile="station-9", call_type="silo_fire")
    lines = ("lid is on", "E1 foam blanket", "requesting the working fire box")
    read = [api.post(f"{incident}/radio", {"text": text}).json()["entries"][0] for text in lines]
    assert (read[0]["name"], read[1]["task"], read[2]["package"]) == ("silo_sealed", "foam_blanket", "rid")
    api.record(incident, "benchmark", name="working_incident")
    assert "rid_due" in codes(api, incident)
    api.record(incident, "request", package="rid")
    api.record(incident, "status", unit="T1", status="on_scene")
    board = desk.client.get(f"/incidents/{incident.rsplit('/')[-1]}/").text
    assert "Hatches shut" in board
    assert "Silo sealed" in board
    assert "<b>Silo</b>" not in board
    assert not re.search(r"\b(Rid|RID)\b", board)
    assert "Send me the Working fire box." in str(scripts()["house"].under(desk.profile))
    assert desk.profile[FirstAlarms].assignments["farm_box"].needs == {"engine": 2, "tanker": 3}


def test_a_form_sent_back_untouched_changes_nothing(desk):
    Department.objects.update(profile="carroll")
    tables = settings_of(desk.text)
    for slug, topic in TOPICS.items():
        names = list(topic.names(tables))
        for item in names if slug == "words" else names[:1]:
            assert desk.send(desk.open(slug, item)).status_code == 302, (slug, item)
    assert not OwnProfile.objects.exists()


@pytest.mark.parametrize(
    ("topic", "item", "box", "typed", "words"),
    [
        ("call-types", None, "label", "house FIRE", "already has that name"),
        ("call-types", "house_fire", "label", " ", "required"),
        ("call-types", "house_fire", "label", "x" * 81, "at most 80"),
        ("call-types", "house_fire", "staffing", "1o", "whole number"),
        ("call-types", "brush_fire", "scene", "collision", "A word in its name"),
        ("packages", "next_alarm", "needs-engine", "-1", "For engine"),
        ("packages", "next_alarm", "say", "send {lable}", "cannot fill in"),
        ("tasks", "search", "phrases", "on scene", "already mean something else"),
        ("tasks", "search", "phrases", "we are trapped", "already mean something else"),
        ("tasks", "search", "phrases", "no mayday", "MAYDAY"),
        ("checklists", "hazmat", "steps", "", "required"),
        ("words", "spoken", "par_result", "Everyone is safe.", "Keep {par}"),
        ("life-safety", "two_out", "two_out", "0", "from 2 to 12"),
        ("life-safety", "par_due", "par_interval_minutes", "1440", "from 1 to 60"),
    ],
)
def test_a_mistake_is_beside_its_box_with_the_typing_kept(desk, topic, item, box, typed, words):
    page = desk.send(desk.open(topic, item), **{box: typed})
    assert page.status_code == 422
    [(name, [error])] = page.context["form"].errors.items()
    assert (name, desk.boxes(page)[box]) == (box.split("-")[0], [typed])
    assert words in error


def test_a_task_that_the_text_leaves_out_can_be_reworded(desk):
    assert desk.save("tasks", "rehab", label="Rest") == {"Task “Rest” changed": [("Name", "Rehab", "Rest")]}


def test_patient_levels_must_rise(desk):
    Department.objects.update(profile="carroll")
    assert "fewest2" in desk.send(desk.open("packages", "ems_task_force"), most1="12").context["form"].errors
    said = desk.save("packages", "ems_task_force", most1="9", fewest2="10")
    assert [len(lines) for lines in said.values()] == [2]


def test_a_figure_written_by_hand_does_not_stop_another_box_from_being_saved(desk):
    use("[accountability]\ntwo_out = 0")
    desk.save("life-safety", "two_out", reference="OG 12")
    assert desk.profile[Limits].two_out == 0


def test_removing_a_thing_takes_it_out_of_whatever_names_it_and_says_so(desk):
    Department.objects.update(profile="carroll")
    said = desk.save("call-types", "house_fire", remove="")
    assert list(said) == ["Call type “House fire” removed", "First alarm “House” changed", "Dispatch changed"]
    assert said["First alarm “House” changed"] == [("Sent to, taken out", "House fire", None)]
    assert "house_fire" not in desk.profile[Calls].types
    assert list(desk.save("benchmarks", "utilities", remove="")) == ["Benchmark “Utilities” removed"]
    assert list(desk.save("tasks", "salvage", remove="")) == ["Task “Salvage” removed"]
    assert "Checklist “Hazmat” changed" in desk.save("packages", "hazmat", remove="")
    assert "# Box alarms" in desk.text


@pytest.mark.parametrize(
    ("topic", "item"),
    [
        ("tasks", "ric"),
        ("tasks", "ventilation"),
        ("packages", "next_alarm"),
        ("benchmarks", "under_control"),
        ("evacuation-steps", "par"),
        ("life-safety", "mayday"),
    ],
)
def test_what_the_rules_need_cannot_be_removed(desk, topic, item):
    Department.objects.update(profile="carroll")
    page = desk.open(topic, item)
    assert 'name="remove"' not in page.text
    assert desk.send(page, remove="").status_code == 422


def test_steps_can_be_added_moved_and_reworded_and_keep_their_keys(desk):
    desk.save("evacuation-steps", label="PAR", say="{dispatch}, tones again.", position="tones")
    said = desk.save("evacuation-steps", "air_horns", position="announce")
    assert list(said) == ["Evacuation put in another order"]
    assert [step.key for step in desk.profile[LifeSafety].evacuation][:4] == [
        *("air_horns", "announce", "par_2", "tones")
    ]
    desk.save(
        "checklists",
        "collision",
        steps="Vehicles stabilized, power off\nWrecker called\nHelicopter and landing zone considered",
    )
    assert list(desk.profile[Checklists].lists["collision"].steps) == [
        "stabilized",
        "wrecker_called",
        "landing",
    ]


def test_a_warning_that_is_switched_off_is_not_raised(desk, chief):
    desk.save("warnings", "entry_before_360", state="off")
    api = Api(chief)
    for profile, raised in (("generic", {"two_out", "entry_before_360"}), ("station-9", {"two_out"})):
        incident = api.start(profile=profile)
        api.record(incident, "entry", unit="E1", count=3, place="floor 1")
        assert codes(api, incident) == raised


def test_no_alarm_and_nothing_about_who_is_inside_can_be_switched_off(desk, chief):
    levels = {rule.code: rule.level for rule in ALERT_RULES}
    assert {levels[code] for code in SWITCHABLE} == {"warning"}
    assert not SWITCHABLE & {"par_due", "par_required", "two_out", "no_ric", "work_cycle", "entry_missing"}
    assert all(TOPICS["warnings"].explained(code) for code in SWITCHABLE)
    assert desk.open("warnings", "two_out").status_code == 404
    toml = "[alerts]\noff = ['two_out']"
    assert "alerts.off" in str(desk.client.post("/profiles/upload/", {"toml": toml}).context["error"])
    # A profile that came in a journal has not been vetted.
    OwnProfile.objects.create(
        key="odd", toml=f"{shipped_profiles()['generic']}\n{toml}", changed_at="2026-01-01T00:00Z"
    )
    api = Api(chief)
    incident = api.start(profile="odd")
    api.record(incident, "entry", unit="E1", count=3, place="floor 1")
    assert "two_out" in codes(api, incident)


def test_two_people_who_change_different_boxes_both_keep_their_change(desk):
    mine, task = desk.open("call-types", "house_fire"), desk.send(desk.open("tasks"), label="Foam blanket")
    desk.save("call-types", "house_fire", staffing="20")
    desk.agree(desk.send(mine, label="Dwelling fire"))
    desk.agree(task)
    call = desk.profile[Calls].types["house_fire"]
    assert (call.label, call.staffing, OwnProfile.objects.count()) == ("Dwelling fire", 20, 1)
    assert "foam_blanket" in desk.profile[Tasks].labels


def test_two_people_who_change_one_box_are_told_before_one_replaces_the_other(desk):
    review = desk.send(desk.open("call-types", "house_fire"), staffing="24")
    desk.save("call-types", "house_fire", staffing="20")
    told = desk.agree(review)
    assert "changed this to “20”" in told.context["form"].errors["staffing"][0]
    assert desk.profile[Calls].types["house_fire"].staffing == 20
    again = desk.send(told)
    assert desk.said(again) == {"Call type “House fire” changed": [("Fewest people", "20", "24")]}
    desk.agree(again)
    assert desk.profile[Calls].types["house_fire"].staffing == 24


def test_a_removal_is_shown_again_if_the_thing_changed_and_typing_outlives_a_removal(desk):
    removal, mine = desk.send(desk.open("tasks", "salvage"), remove=""), desk.open("tasks", "salvage")
    desk.save("tasks", "salvage", label="Covers")
    again = desk.agree(removal)
    assert list(desk.said(again)) == ["Task “Covers” removed"]
    desk.agree(again)
    assert list(desk.said(desk.send(mine, label="Tarps"))) == ["Task “Tarps” added"]


def test_versions_say_who_and_what_and_going_back_is_a_new_one(desk):
    desk.save("life-safety", "par_due", par_interval_minutes="10")
    desk.save("tasks", "salvage", remove="")
    address = "/profiles/station-9/versions/"
    compared = desk.client.get(address, {"from": 1, "to": 3})
    assert list(desk.said(compared)) == ["Task “Salvage” removed", "Alert “PAR interval passed” changed"]
    review = desk.client.post(f"{address}go-back/", {"version": 2})
    assert list(desk.said(review)) == ["Task “Salvage” added"]
    desk.agree(review)
    versions = list(desk.client.get(address).context["versions"])
    assert [(each.saved_by, each.note) for each in versions] == [
        ("admin", "Went back to version 2"),
        ("admin", "Task “Salvage” removed"),
        ("admin", "Alert “PAR interval passed” changed"),
        ("admin", "Copied from Generic"),
    ]
    assert desk.text == versions[2].toml
    assert desk.client.get(address, {"from": "x", "to": 3}).status_code == 404


def test_the_text_editor_also_shows_what_would_change_with_or_without_a_form_for_it(desk):
    use("[about]\nname = 'Ours'")
    edited = desk.text.replace("span_of_control = 5", "span_of_control = 4")
    review = desk.send(desk.client.get("/profiles/ours/edit/"), toml=edited, **{"air.cylinder_psi": "5500"})
    assert desk.said(review) == {
        "Alert “Low on air” changed": [("Full cylinder, in psi", "4500", "5500")],
        "Organization changed": [("Span of control", "5", "4")],
    }
    assert "span_of_control = 4" in desk.send(review, back="").context["toml"]
    desk.agree(review)
    assert desk.text == edited.replace("cylinder_psi = 4500", "cylinder_psi = 5500")


def test_a_profile_that_cannot_be_read_leads_to_its_text(desk):
    OwnProfile.objects.create(key="odd", toml="[tea]", changed_at="2026-01-01T00:00Z")
    for rest in (*(f"procedures/{page}/" for page in PAGES), "change/tasks/"):
        assert desk.client.get(f"/profiles/odd/{rest}").url == "/profiles/odd/edit/"
