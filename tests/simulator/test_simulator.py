"""A few hundred fires find nothing, and do find something as soon as a rule is switched off."""

import subprocess
import sys
from collections import Counter
from unittest.mock import patch

import pytest

from accountability.crews.state import Crews
from command_board.engine import fold
from fireground.alerts import AlertRule, Condition
from fireground.entry import Stamp
from tests.drills.player import Player
from tests.simulator.campaign import simulate
from tests.simulator.fires import SimulatedFire, entries_of
from tests.simulator.haste import haste
from tests.simulator.journal import INCIDENT
from tests.simulator.plans import carefully, plan_of
from tests.simulator.shrinking import drill_of, shrink
from tests.support.api import Api
from tests.support.fire import DISPATCH

# The most that is allowed, as a share of the looks at a crew with nothing wrong.
LIMITS = {"needless alarms": 0.12, "needless warnings": 0.22, "overcounts": 0.08}


def _without_alerts(*codes):
    return patch.object(fold, "ALERT_RULES", tuple(r for r in fold.ALERT_RULES if r.code not in codes))


# For each fault, an act that leads to it and a way to switch off the rule that prevents it.
SWITCHED_OFF = {
    "left on the roof": ("go_to_roof", lambda: _without_alerts("not_clear")),
    "emergency_button ended": ("press_button", lambda: _without_alerts("emergency_button")),
    "uncounted": ("second_team", lambda: _without_alerts("count_mismatch")),
    "alarm level too high": ("strike_next_alarm", lambda: patch.object(Stamp, "was_shown", lambda *_: True)),
    "mayday ended": ("call_mayday", lambda: patch.object(Stamp, "had_seen", lambda *_: True)),
}


def _first_with(fault, act):
    plans = sorted(map(plan_of, range(1000)), key=lambda plan: -sum(step.act == act for step in plan.steps))
    with haste():
        return next(fire for fire in map(SimulatedFire, plans) if fire.failure and fire.failure[0] == fault)


def _over_the_limit(findings):
    return [name for name, most in LIMITS.items() if findings.share(name) > most]


def test_nobody_drops_off_the_board_and_few_alarms_are_needless():
    findings = simulate(range(400))
    drills = [drill_of(shrink(SimulatedFire(plan_of(seeds[0])))) for seeds in findings.seeds.values()]
    assert not drills, "\n".join(drills)
    assert findings.tally["checks"] > 1500
    assert _over_the_limit(findings) == []


def test_careful_operators_get_almost_no_needless_alarms():
    findings = simulate(range(100), lambda seed: carefully(plan_of(seed)))
    assert findings.seeds == {}
    assert findings.share("needless alarms") < 0.03


def test_a_board_that_always_alarms_does_not_pass():
    def every_crew(board):
        return [Condition("Check", unit=unit) for unit in board[Crews].named]

    with patch.object(
        fold, "ALERT_RULES", (*fold.ALERT_RULES, AlertRule("no_contact", "alarm", 1, every_crew))
    ):
        assert "needless alarms" in _over_the_limit(simulate(range(20)))


@pytest.mark.parametrize("fault", SWITCHED_OFF)
def test_a_rule_switched_off_is_found_and_shrinks_to_a_short_drill(fault, chief, aide, supervisor):
    player = Player(chief=Api(chief), aide=Api(aide), supervisor=Api(supervisor))
    act, switched_off = SWITCHED_OFF[fault]
    with switched_off():
        fire = shrink(_first_with(fault, act))
        drill = drill_of(fire)
        [failed] = player.play(drill)
    assert "now ?" in failed
    assert len(fire.server.taken) <= 12
    assert player.play(drill) == [], drill


def test_the_fires_hold_every_kind_of_slip():
    with haste():
        made = [each for seed in range(150) for each in SimulatedFire(plan_of(seed)).server.taken]
    assert {each.kind for each in made} >= {
        "entry", "exit", "assign", "split", "attach", "rename", "strike", "mayday", "mayday_merge",
        "mayday_clear", "par_answer", "evacuate", "all_clear", "door_in", "door_out", "emergency_button",
        "request", "close",
    }  # fmt: skip
    assert {each.by for each in made} == {"chief", "aide", "supervisor"}
    assert {name for each in made for name in each.fields} >= {
        "replaces",
        "frees_name",
        "missing",
        "override",
    }
    assert any(each.kind == "entry" and "count" not in each.fields for each in made)
    assert any(each.read_as and each.seen < each.seq - 1 for each in made)
    assert max(Counter(each.report for each in made if each.report).values()) > 1


def test_haste_changes_nothing():
    def outcomes():
        fires = [SimulatedFire(plan_of(seed)) for seed in range(25)]
        return [([each.sent for each in fire.server.taken], fire.failure, fire.tally) for fire in fires]

    unhurried = outcomes()
    with haste():
        assert outcomes() == unhurried


def test_a_seeds_entries_can_be_sent_to_a_server(chief, aide, supervisor):
    callers = {"chief": Api(chief), "aide": Api(aide), "supervisor": Api(supervisor)}
    incident = callers["chief"].start(dispatched_at=DISPATCH.isoformat(), **INCIDENT)
    entries = entries_of(1)
    assert entries == entries_of(1) != entries_of(2)
    assert {callers[by].post(f"{incident}/entries", sent).status_code for by, sent in entries} == {201}
    simulated = SimulatedFire(plan_of(1)).server.board()
    assert callers["chief"].get(f"{incident}/board").json()["inside"] == simulated["inside"]


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [("--fires 3 --jobs 1", 0, "# 3 fires"), ("--against no-such-thing", 1, "neither a checkout")],
)
def test_the_command(arguments, status, words, pytestconfig):
    command = [sys.executable, "-m", "tests.simulator", *arguments.split()]
    done = subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=False)
    assert done.returncode == status
    assert words in done.stdout + done.stderr


def test_it_runs_against_the_release_from_before_the_modules_moved(pytestconfig):
    def run(*command):
        return subprocess.run(command, cwd=pytestconfig.rootpath, capture_output=True, text=True, check=False)

    if run("git", "cat-file", "-e", "1ce439b").returncode:
        pytest.skip("This copy has no history.")
    done = run(sys.executable, "-m", "tests.simulator", "--fires=1", "--jobs=1", "--against=1ce439b")
    assert "# 1 fires" in done.stdout, done.stderr
