"""The NERIS draft, checked offline by the client's own models."""

import pytest
from neris_api_client import models
from pydantic import ValidationError

from command_board.exports.neris.codes import CODES

CALL = {
    "department_neris_id": "FD24013001",
    "call_arrival": "2025-03-01T02:58:01",
    "call_answered": "2025-03-01T02:58:05",
    "call_create": "2025-03-01T02:59",
}
FIRE = {"water_supply": "TANK_WATER", "investigation_needed": "NO", "investigation_types": ["NONE"]}
HOUSE = {
    "incident_type": "FIRE||STRUCTURE_FIRE||ROOM_AND_CONTENTS_FIRE",
    "floor_of_origin": 0,
    "room_of_origin_type": "BEDROOM",
    "arrival_condition": "SMOKE_FIRE_SHOWING",
    "damage_type": "MAJOR_DAMAGE",
    "structure_cause": "ELECTRICAL",
    "smoke_alarm": "PRESENT",
    **dict.fromkeys(("fire_alarm", "other_alarm", "fire_suppression"), "NOT_PRESENT"),
}


@pytest.fixture(autouse=True)
def _signed_in(client, chief):
    client.force_login(chief)


def save(client, papers, version=None, **answers):
    path = f"{papers.path}/neris/"
    shown = client.get(path).context["form"].initial["version"] if version is None else version
    return client.post(path, {"version": shown, **answers})


def missing(papers):
    return {each["field"] for each in papers.get("neris-missing.json").json()["missing"]}


def test_the_draft_holds_what_the_log_knows_and_invents_nothing(closed):
    draft = closed.get("neris.json").json()
    units = {unit.pop("reported_unit_id"): unit for unit in draft["dispatch"]["unit_responses"]}
    assert units["T2"] == {
        "staffing": 5,
        "dispatch": "2025-03-01T03:00:00-05:00",
        "enroute_to_scene": "2025-03-01T03:01:30-05:00",
        "staging": "2025-03-01T03:05:40-05:00",
        "on_scene": "2025-03-01T03:07:00-05:00",
        "unit_clear": "2025-03-01T03:50:00-05:00",
    }
    assert set(units["M99"]) == {"staffing", "dispatch", "enroute_to_scene", "canceled_enroute"}
    assert set(units["C9"]) == {"on_scene", "unit_clear"}
    assert {name: at[11:19] for name, at in draft["tactic_timestamps"].items()} == {
        "completed_sizeup": "03:04:10",
        "command_established": "03:04:20",
        "primary_search_begin": "03:07:00",
        "water_on_fire": "03:08:30",
        "primary_search_complete": "03:16:00",
        "fire_under_control": "03:45:00",
    }
    mayday = {"mayday": True, "rit_activated": True, "relative_suppression_time": "DURING_SUPPRESSION"}
    assert draft["casualty_rescues"] == [{"type": "FF", "rescue": {"mayday": mayday}}, {"type": "NONFF"}]
    with pytest.raises(ValidationError) as refused:
        models.IncidentPayload.model_validate(draft)
    assert {fault["type"] for fault in refused.value.errors()} == {"missing"}
    assert missing(closed) >= {*CALL, "incident_type", f"rescue_{closed.ids['@md']}_1"}
    assert "No arrival time for RS6." in closed.get("neris-missing.json").json()["gaps_in_the_log"]


def test_a_completed_draft_passes_the_clients_models(client, closed):
    rescues = {name: "RESCUED_BY_FF_RIT" for name in missing(closed) if name.startswith("rescue_")}
    answers = CALL | rescues | {"incident_type": HOUSE["incident_type"]}
    assert save(client, closed, **answers).status_code == 302
    removals = {name.replace("rescue", "removal"): "REMOVAL_FROM_STRUCTURE" for name in rescues}
    assert missing(closed) == {*FIRE, *HOUSE, *removals} - {"incident_type"}

    extras = {"number": 1200, "street": "Bethel", "state": "MD", "actions": ["FORCIBLE_ENTRY"]}
    save(client, closed, **answers | FIRE | HOUSE | removals | extras, outcome_narrative="Peña <b>out</b>")
    assert missing(closed) == set()
    assert "Nothing that the draft needs is missing" in client.get(f"{closed.path}/neris/").text
    draft = closed.get("neris.json").json()
    models.IncidentPayload.model_validate(draft)
    assert draft["dispatch"]["call_create"] == "2025-03-01T02:59:00-05:00"
    assert draft["fire_detail"]["location_detail"]["floor_of_origin"] == 0
    assert [row.by for row in closed.incident.neris_answers.all()] == ["chief", "chief"]


@pytest.mark.parametrize(
    "answers",
    [
        {"incident_type": "NOEMERG||CANCELLED", "no_action": "CANCELLED"},
        {"incident_type": "FIRE||OUTSIDE_FIRE||VEGETATION_GRASS_FIRE", "outside_cause": "NATURAL", **FIRE}
        | {"actions": ["INVESTIGATION"], "second_type": "LAWENFORCE"},
    ],
)
def test_an_incident_of_which_the_board_knows_nothing_can_be_completed(client, play, answers):
    papers = play("incident number='no. 7'")
    assert missing(papers) == {*CALL, "incident_type", "incident_number", "street", "actions"}
    save(client, papers, **CALL, **answers, incident_number="25-7", street="Route 32")
    assert missing(papers) == set()
    models.IncidentPayload.model_validate(papers.get("neris.json").json())


def test_one_floor_is_not_the_building_and_a_note_is_not_a_dispatch(play):
    papers = play("""incident
        1:00 note unit=E1 text=coming
        2:00 assign unit=T1 task=search
        3:00 benchmark name=primary_negative place=attic
        4:00 benchmark name=under_control place=attic""")
    draft = papers.get("neris.json").json()
    assert "tactic_timestamps" not in draft
    assert draft["unit_responses"][0] == {"reported_unit_id": "E1"}


def test_a_call_time_needs_no_date(client, play):
    papers = play("incident")
    save(client, papers, call_arrival="23:58:01", call_answered="0259")
    dispatch = papers.get("neris.json").json()["dispatch"]
    assert dispatch["call_arrival"] == "2025-02-28T23:58:01-05:00"
    assert dispatch["call_answered"] == "2025-03-01T02:59:00-05:00"


@pytest.mark.parametrize(
    "wrong",
    [
        {"department_neris_id": "12"},
        {"call_answered": "2025-03-01T02:00"},
        {"call_create": "2024-03-01T03:00"},
        {"call_arrival": "soon"},
        {"call_arrival": "9999-12-31T23:59"},
        {"incident_type": "BIG_FIRE"},
        {"number": "9" * 30},
        {"street": "a\0b"},
        {"version": "x"},
    ],
)
def test_a_wrong_answer_is_explained_and_nothing_typed_is_lost(client, play, wrong):
    papers = play("incident")
    reply = save(client, papers, **CALL | wrong, outcome_narrative="Typed <with> care")
    assert reply.status_code == 422
    assert list(reply.context["form"].errors) == list(wrong)
    assert "Typed &lt;with&gt; care" in reply.text
    assert not papers.incident.neris_answers.exists()


def test_two_people_filling_it_in_at_once_keep_both_their_answers(client, play):
    papers = play("incident")
    save(client, papers, version=0, street="Bethel")
    save(client, papers, version=0, county="Carroll")
    assert papers.get("neris.json").json()["base"]["location"] == {"street": "Bethel", "county": "Carroll"}
    save(client, papers, county="Carroll")
    assert papers.get("neris.json").json()["base"]["location"] == {"county": "Carroll"}


def test_the_departments_id_is_offered_again_but_counts_only_once_saved(client, play):
    save(client, play("incident"), **CALL)
    papers = play("incident")
    assert 'value="FD24013001"' in client.get(f"{papers.path}/neris/").text
    assert "department_neris_id" in missing(papers)


def test_the_codes_are_the_clients():
    theirs = {
        "incident_type": models.TypeIncidentValue,
        "action": models.TypeActionTacticValue,
        "no_action": models.NoactionType,
        "state": models.StatesTerrs,
        "water_supply": models.WaterSupply,
        "investigation_needed": models.InvestigationNeeded,
        "investigation_type": models.TypeFireInvestValue,
        "arrival_condition": models.ArrivalCondition,
        "damage_type": models.DamageType,
        "room_of_origin_type": models.RoomOfOriginType,
        "structure_cause": models.Cause2,
        "outside_cause": models.Cause,
    }
    assert {name: [code.value for code in codes] for name, codes in theirs.items()} == CODES
