from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from command_board.radio.timing import leading_time
from tests.support.fire import moment
from tests.support.radio import hear, working_fire

NEW_YORK = ZoneInfo("America/New_York")


@pytest.mark.parametrize(
    "lead", ["08:15", "0815", "8:15 am,", "[08:15:00]", "at 0815 hrs", "5 min ago", "five minutes ago,", "-5"]
)
def test_a_leading_time_back_dates_every_entry(lead):
    entries = hear(working_fire(), f"{lead} e12 out 3, t2 out 2", moment("20:00"))["entries"]
    assert [(entry["count"], entry["at"]) for entry in entries] == [
        (n, moment("15:00").isoformat()) for n in (3, 2)
    ]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("e12 out 3 5 min ago", "exit"),
        ("E54 went in with three, about five minutes ago.", "entry"),
        ("e12 water on fire 5 minutes ago", "benchmark"),
    ],
)
def test_a_single_report_can_end_with_how_long_ago(text, kind):
    [entry] = hear(working_fire(), text, moment("20:00"))["entries"]
    assert (entry["kind"], entry["at"]) == (kind, moment("15:00").isoformat())


@pytest.mark.parametrize(
    "text",
    [
        "mayday e12, last seen 5 minutes ago",
        "e12 out 3 minutes ago",
        "e12 par 3 5 min ago",
        "e12 should have been out with 3 five minutes ago",
        "t2 in fl2 x2, e12 out 3 5 min ago",
    ],
)
def test_elsewhere_that_ending_dates_nothing_and_brings_nobody_out(text):
    entries = hear(working_fire(), text, moment("20:00"))["entries"]
    assert not [entry for entry in entries if "at" in entry or entry["kind"] in ("exit", "par_answer")]


@pytest.mark.parametrize("text", ["0815 Main St is the right address", "360 complete", "2 engines needed"])
def test_other_leading_numbers_are_not_times(text):
    assert all("at" not in entry for entry in hear(working_fire(), text, moment("20:00"))["entries"])


def test_a_time_outside_the_incident_is_ignored_and_says_so():
    reading = hear(working_fire(), "14:05 e54 in 3", moment("20:00"))
    assert reading["entries"] == [{"kind": "entry", "unit": "E54", "count": 3}]
    assert "ignored" in reading["remark"]


@pytest.mark.parametrize(
    ("now", "lead", "utc"),
    [
        (datetime(2025, 3, 2, 0, 5, tzinfo=NEW_YORK), "23:58", datetime(2025, 3, 2, 4, 58, tzinfo=UTC)),
        (datetime(2025, 3, 2, 14, 9, tzinfo=NEW_YORK), "2:05", datetime(2025, 3, 2, 19, 5, tzinfo=UTC)),
        (
            datetime(2025, 11, 2, 1, 5, fold=1, tzinfo=NEW_YORK),
            "01:55",
            datetime(2025, 11, 2, 5, 55, tzinfo=UTC),
        ),
    ],
)
def test_a_time_is_the_last_that_the_departments_clock_showed_it(now, lead, utc):
    assert leading_time(f"{lead} e12 out 3", now, moment("0:00")).at == utc
