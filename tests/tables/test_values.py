from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from command_board.tables.numbers import identifier, whole_number
from command_board.tables.table import Table
from command_board.tables.times import Times
from fireground.refusals import RefusedError


def rows(*cells):
    return Table(["Cell"], [(number, [cell]) for number, cell in enumerate(cells, 2)]).rows({"cell": 0})


def instants(*cells, after=None, **settled):
    times = Times(ZoneInfo("America/New_York"), **settled)
    times.learn_date_order(rows(*cells), ["cell"])
    return [times.instant(row, "cell", None, after) for row in rows(*cells)]


def utc(text):
    return datetime.fromisoformat(text).replace(tzinfo=UTC)


@pytest.mark.parametrize(
    "spelling",
    [
        *("2024-03-14 21:05", "2024-03-14T21:05:00.000", "2024/3/14 9:05 pm", "2024-03-15T01:05:00Z"),
        *(
            "2024-03-14T18:05:00-07:00",
            "2024-03-14 21:05:00 -0400",
            "2024-03-14 18:05:00 PDT",
            "20240314210500",
        ),
        *(
            "03/14/2024 09:05:00 PM",
            "3/14/24 9:05PM",
            "14/03/2024 21:05",
            "14.03.2024 21.05.00",
            "03/14/2024 2105",
        ),
        *("14-Mar-24 21:05", "Thursday, March 14th, 2024 at 9:05 p.m.", "2024 Mar 14 09:05:00 PM"),
        *("Thu Mar 14 21:05:00 2024", "21:05 14/03/2024", "45365.878472222", "1710464700", "1710464700000"),
    ],
)
def test_every_spelling_of_a_time_is_one_instant(spelling):
    assert instants(spelling) == [utc("2024-03-15 01:05")]


def test_twelve_am_is_midnight_and_a_placeholder_is_no_time():
    read = instants("1/13/2024 12:10 AM", "1/13/2024 12:10 PM", "NULL", "1900-01-01 00:00:00")
    assert read == [utc("2024-01-13 05:10"), utc("2024-01-13 17:10"), None, None]


def test_one_date_settles_the_order_of_all():
    assert instants("03/04/2024 10:00", "25/04/2024 10:00")[0] == utc("2024-04-03 14:00")
    assert instants("03/04/2024 10:00", dates="month-first") == [utc("2024-03-04 15:00")]


@pytest.mark.parametrize(
    ("cells", "cause", "setting"),
    [
        (("03/03/2024 10:00", "03/04/2024 10:00"), "Row 3.*day or the month", "dates"),
        (("13/04/2024 10:00", "04/13/2024 10:00"), "Row 3.*month first, but row 2", None),
        (("2024-11-03 01:30",), "Row 2.*twice", "repeated_hour"),
        (("2024-03-10 02:30",), "Row 2.*never happened", "timezone"),
        (("2024-02-30 10:00",), "not a day of the calendar", None),
        (("2024-02-03",), "no time of day", "column"),
        (("2024-02-03 25:00",), "not a date and time", None),
        (("soon",), "not a date and time", None),
    ],
)
def test_an_unclear_time_names_its_row_and_what_settles_it(cells, cause, setting):
    with pytest.raises(RefusedError, match=cause) as refusal:
        instants(*cells)
    assert refusal.value.field == setting


def test_the_repeated_hour_is_settled_by_the_user_or_by_the_time_before():
    assert instants("2024-11-03 01:30", repeated_hour="first") == [utc("2024-11-03 05:30")]
    assert instants("2024-11-03 01:30", repeated_hour="second") == [utc("2024-11-03 06:30")]
    assert instants("2024-11-03 01:05", after=utc("2024-11-03 05:55")) == [utc("2024-11-03 06:05")]


@pytest.mark.parametrize("spelling", ["1500", "1,500", "1.500", "1 500 gal", "1500.0", "1,500.00", "1.5E+03"])
def test_every_spelling_of_a_number_is_one_number(spelling):
    assert whole_number(*rows(spelling), "cell", 9999) == 1500


@pytest.mark.parametrize("cell", ["3-4", "2.5", "-1", "100", "four"])
def test_a_count_is_never_guessed(cell):
    with pytest.raises(RefusedError, match="Row 2, Cell"):
        whole_number(*rows(cell), "cell", 99)


def test_an_identifier_keeps_its_zeros_and_is_refused_once_rounded():
    assert [identifier(row, "cell", 20) for row in rows("0412", "24001.0", "24,001")] == [
        "0412",
        "24001",
        "24001",
    ]
    with pytest.raises(RefusedError, match="rounded"):
        identifier(*rows("1.51E+08"), "cell", 20)
