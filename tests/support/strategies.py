"""Made-up incidents for property tests: few units and places, so that entries keep colliding."""

from contextlib import suppress

from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

from fireground.refusals import RefusedError
from tests.support.fire import Fire, an_id
from tests.support.samples import SAMPLES


def seeded(examples):
    """The same examples on every run."""
    return settings(
        max_examples=examples,
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
    )


# In a pool, None leaves the field out, and "@mayday" stands for the id of an entry of that kind.
UNIT = ["E1", "Engine 1", "T2", "TT3", "E1-B"]
PLACE = [None, None, "floor 1", "floor 2", "basement", "exposure b"]
COUNT = [0, 1, 2, 2, 3, 4]
MAYBE_COUNT = [None, 1, 2, 2, 4]
SEPARATE = [None, None, None, True]
TASK = [None, "ric", "two_out", "pump", "search"]
MODE = ["offensive", "defensive"]
STATUS = ["dispatched", "staged", "on_scene", "rehab", "cancelled", "released"]
OVERRIDE = [None, "All seen outside"]
POOLS = {
    "details": {"call_type": [None, "hazmat"], "hydrants": [None, False], "clear": [None, ["call_type"]]},
    "status": {"unit": UNIT, "status": STATUS, "staffing": [None, *COUNT], "request": [None, "@request"]},
    "note": {"text": ["<b>Power</b> is off"], "unit": [None, *UNIT]},
    "request": {"package": ["rid", "next_alarm", "special_call"], "needs": [None, {"engine": 1}]},
    "staging": {"level": [1, 2]},
    "area": {"place": ["Division 7", "Loading dock"]},
    "assign": {"unit": UNIT, "task": TASK, "place": PLACE, "count": [None, *COUNT]},
    "entry": {
        "unit": UNIT,
        "count": MAYBE_COUNT,
        "place": PLACE,
        "exception": [None, None, "rescue", "no_idlh"],
        "separate": SEPARATE,
    },
    "exit": {"unit": UNIT, "count": COUNT, "separate": SEPARATE},
    "split": {"unit": UNIT, "crew": UNIT, "count": COUNT},
    "attach": {"unit": UNIT, "to": UNIT},
    "can": {"unit": UNIT, "place": PLACE},
    "no_answer": {"unit": UNIT},
    "par_start": {},
    "par_answer": {"unit": UNIT, "count": COUNT, "place": PLACE},
    "par_end": {},
    "evacuate": {},
    "withdraw": {"units": [None, ["E1"], ["T2", "TT3"]], "to": PLACE},
    "all_clear": {"mode": MODE},
    "hazard": {"event": ["collapse", "other"]},
    "mayday": {"unit": [None, *UNIT], "where": PLACE},
    "mayday_update": {"mayday": ["@mayday"], "unit": [None, *UNIT]},
    "mayday_clear": {"mayday": ["@mayday"], "override": OVERRIDE},
    "command": {"unit": UNIT, "style": [None, "strategic"]},
    "mode": {"mode": MODE},
    "size_up": {"stories": [None, 2], "construction": [None, 5], "conditions": ["nothing", "fire"]},
    "report_360": {"basement": [None, "unknown", "fire"], "occupants": [None, "trapped"]},
    "benchmark": {"name": ["fire_located", "under_control", "working_incident"], "place": PLACE},
    "acknowledge": {"code": ["two_out", "work_cycle", "mayday"], "unit": [None, "E1"]},
    "strike": {"entry": ["@any"]},
    "close": {"override": OVERRIDE},
    "reopen": {},
}
# Any other kind takes part with its one sample.
POOLS = {kind: {name: [value] for name, value in sample.items()} for kind, sample in SAMPLES.items()} | POOLS
COMMON = ["entry", "entry", "exit", "exit", "split", "attach", "par_answer", "status", "strike"]
# Their fate depends on the board at receipt, and so on the order of arrival.
JUDGED_AT_RECEIPT = ("close", "reopen", "mayday_clear")


@st.composite
def incidents(draw, *, without=(), corrections=True, distinct_times=False, most=45):
    """The arguments for `Fire.record`, in order of arrival. Some are late, and some name later ids."""
    # One seed for the many small choices: drawing each from Hypothesis costs ten times the fold itself.
    random = draw(st.randoms(use_true_random=True))
    allowed = [kind for kind in (*COMMON * 3, *POOLS) if kind not in without]
    kinds = random.choices(allowed, k=most - draw(st.integers(0, most - 1)))
    seconds = sorted(random.sample(range(0, 1500, 5), len(kinds)))
    for index in range(len(seconds)):
        if random.random() < 0.15:
            other = random.randrange(len(seconds))
            seconds[index], seconds[other] = seconds[other], seconds[index]
        if not distinct_times and random.random() < 0.2:
            seconds[index] = seconds[index - 1]

    def id_of(wanted):
        return an_id(random.choice([n for n, kind in enumerate(kinds) if wanted in (kind, "any")] or [999]))

    entries = []
    for number, (kind, second) in enumerate(zip(kinds, seconds, strict=True)):
        fields = {
            name: value for name, pool in POOLS[kind].items() if (value := random.choice(pool)) is not None
        }
        fields |= {name: id_of(value[1:]) for name, value in fields.items() if str(value).startswith("@")}
        if corrections and random.random() < 0.15:
            fields["replaces"] = id_of(kind)
        envelope = {"id": an_id(number), "at": f"{second // 60}:{second % 60:02}", "kind": kind}
        entries.append(envelope | fields | {"by": random.choice(["chief", "aide"])})
    return entries


def each_step(entries):
    """The one `Fire`, after each entry that it takes."""
    fire = Fire(call_type="house_fire")
    for entry in entries:
        with suppress(RefusedError):
            fire.record(**entry)
            yield fire


def played(entries):
    return [Fire(call_type="house_fire"), *each_step(entries)][-1]
