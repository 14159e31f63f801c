"""The tablet's count of its unsent entries, held to the server's answers on seeded sequences."""

import json
import random

import pytest
from playwright.sync_api import expect

from accountability.mayday.offline_facts import crew_facts, incident_facts
from accountability.states.mayday import Maydays
from resources.units.rules import Units
from tests.support.fire import Fire, an_id, moment
from tests.support.hand import Hand
from tests.support.scenes import Scene

UNITS = ("E91", "E131", "TW3", "TT9", "E91-B")
PLACES = (None, "floor 1", "floor 2", "basement", "side alpha")
COUNT_ON = """async (cases) => {
  const { countOn } = await import("/static/js/board/overlay/count.js");
  const count = ([facts, entries]) => countOn(facts, entries, { device: "tablet" });
  return JSON.stringify(JSON.parse(cases).map(count));
}"""
COUNTED = (
    *("status", "staffing", "inside", "expected", "assumed", "since", "place", "attachedTo"),
    *("unaccounted", "evacuating", "withdrawing", "withdrawTo", "lacksAt"),
)


def facts_of(fire):
    board = fire.sheets()
    return incident_facts(board) | {
        "crews": [crew_facts(board, unit) for unit in board[Units].named.values()]
    }


def an_act(dice, fire):
    (unit, other), place, count = dice.sample(UNITS, 2), dice.choice(PLACES), dice.randint(1, 4)
    maybe, status = dice.choice((None, count)), dice.choice(("on_scene", "staged", "rehab", "released"))
    maydays = list(fire.sheets()[Maydays].declared)
    acts = [
        (5, "entry", {"unit": unit, "count": maybe, "place": place, "separate": dice.random() < 0.1}),
        (4, "exit", {"unit": unit, "count": count}),
        (2, "status", {"unit": unit, "status": status, "staffing": maybe}),
        (2, "assign", {"unit": unit, "place": place, "count": maybe, "task": dice.choice(("ric", "pump"))}),
        (1, "split", {"unit": unit, "crew": other, "count": count}),
        (1, "attach", {"unit": unit, "to": other}),
        (1, "can", {"unit": unit, "place": place}),
        (2, "par_start", {}),
        (5, "par_answer", {"unit": unit, "count": count, "place": place}),
        (2, "par_end", {}),
        (0.5, "evacuate", {}),
        (0.5, "withdraw", {"units": dice.choice(([], [unit])), "to": place}),
        (0.5, "all_clear", {"mode": dice.choice(("offensive", "defensive"))}),
        (0.5, "mayday", {"unit": dice.choice((None, unit))}),
        (0.5 * bool(maydays), "mayday_update", {"mayday": maydays and maydays[0], "unit": unit}),
        (0.5 * bool(maydays), "mayday_reopen", {"mayday": maydays and maydays[0]}),
        (0.3, "hazard", {"event": "collapse"}),
        (0.3, "command", {"unit": unit}),
    ]
    _, kind, fields = dice.choices(acts, [act[0] for act in acts])[0]
    return {"kind": kind} | {name: value for name, value in fields.items() if value is not None}


def a_second_thought(dice, unsent):
    earlier = dice.choice(unsent)
    if earlier["kind"] in ("entry", "exit") and "replaces" not in earlier and dice.random() < 0.6:
        return earlier | {"replaces": earlier["id"], "count": dice.randint(1, 4)}
    return {"kind": "strike", "entry": earlier["id"]}


def record(fire, second, act, **who):
    fields = {"clock": f"{second // 60}:{second % 60}"} | act | {"id": an_id(fire.ledger.seq + 1)}
    sent = {name: value for name, value in fields.items() if name not in ("clock", "at")}
    fire.record(fields["clock"], **sent, **who)
    return fields | {"at": moment(fields["clock"]).timestamp() * 1000}


def a_case(seed):
    """The facts when the link went, what was tapped since, and the facts once the server has it all."""
    dice, fire, unsent = random.Random(seed), Fire(), []
    for step in range(dice.randint(0, 20)):
        record(fire, step * 10, an_act(dice, fire))
    for mayday in fire.sheets()[Maydays].open[: dice.randint(0, 1)]:
        record(fire, 200, {"kind": "mayday_clear", "mayday": mayday.id, "override": "found"})
    before = facts_of(fire)
    for step in range(dice.randint(1, 16)):
        act = a_second_thought(dice, unsent) if unsent and dice.random() < 0.15 else an_act(dice, fire)
        unsent.append(record(fire, 210 + step * 10, act))
    return before, unsent, facts_of(fire)


def what_counts(facts):
    crews = {
        crew["unit"]: {name: crew.get(name) or None for name in COUNTED}
        | {"row": crew.get("row", {}).get("result")}
        for crew in facts["crews"]
    }
    maydays = [
        (each["id"], next(iter(each["members"].values())).get("unit"), dict(each["places"]))
        for each in facts["maydays"]
    ]
    return crews, maydays, list(facts["reasons"]), facts.get("evacuatedAt"), facts.get("lastParAt")


@pytest.fixture
def count_on(tablet):
    page = tablet(None)
    page.goto("/accounts/login/")
    return lambda cases: json.loads(page.evaluate(COUNT_ON, json.dumps([case[:2] for case in cases])))


def test_the_tablet_counts_as_the_server_will(count_on):
    cases = [a_case(seed) for seed in range(300)]
    for seed, ((_, _, served), counted) in enumerate(zip(cases, count_on(cases), strict=True)):
        assert what_counts(counted) == what_counts(served), f"seed {seed}"


def test_an_undo_of_what_the_server_has_counted_never_shows_too_few(tablet, server):
    fire = Scene(server, 10)
    fire.record("entry", 1, unit="E91", count=3, place="floor 2")
    fire.record("status", 1, unit="TW3", status="on_scene", staffing=4)
    chief = Hand(tablet("chief"), fire.path)
    chief.send("TW3", "floor 1")
    chief.page.keyboard.press("Escape")
    chief.tap(chief.tile("E91"))
    chief.bar("Out with")
    chief.settle()
    # Another writer has been at work, so the tablet cannot simply go back to before its own entries.
    fire.record("entry", unit="E54", count=2, user="aide")
    expect(chief.inside).to_have_text("6")
    chief.page.route("**/entries", lambda route: route.abort())
    chief.tap("↶ Undo:")
    expect(chief.inside).to_have_text("9")
    while chief.page.locator("#undo").is_enabled():
        chief.tap("↶ Undo:")
    expect(chief.inside).to_have_text("9")
    chief.page.unroute("**/entries")
    expect(chief.inside).to_have_text("5")


@pytest.mark.parametrize(
    ("second", "by", "inside"),
    [(130, "aide", 2), (130, "chief", 0), (200, "aide", 0), (30, "chief", 2)],
    ids=["the aide logged it too", "a second pair", "over a minute later", "timed before the entry"],
)
def test_an_exit_that_the_server_will_not_count_leaves_people_inside(count_on, second, by, inside):
    fire = Fire()
    record(fire, 60, {"kind": "entry", "unit": "E91", "count": 4})
    pair_out = {"kind": "exit", "unit": "E91", "count": 2}
    record(fire, 120, pair_out, by=by, device="tablet" if by == "chief" else "laptop")
    before = facts_of(fire)
    [counted] = count_on([(before, [record(fire, second, pair_out)])])
    assert counted["crews"][0]["inside"] == fire.crew("E91").inside == inside
