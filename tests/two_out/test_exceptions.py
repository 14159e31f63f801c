import pytest

WAIVABLE = {"two_out", "entry_before_360", "par_due", "work_cycle", "crew_alone"}


def waived(fire):
    return WAIVABLE - fire.alerts("25:00").keys()


@pytest.mark.parametrize(
    ("exception", "alerts"),
    [
        (None, set()),
        ("rescue", {"two_out", "entry_before_360"}),
        ("incipient", {"two_out"}),
        ("no_idlh", WAIVABLE),
    ],
)
def test_what_each_exception_waives(fire, exception, alerts):
    fire.record("5:00", "entry", unit="E91", count=1, exception=exception)
    fire.record("6:00", "size_up", conditions="nothing")
    assert waived(fire) == alerts


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("size_up", {"conditions": "smoke"}),
        ("size_up", {"conditions": "fire"}),
        ("report_360", {"basement": "smoke"}),
        ("report_360", {"basement": "fire"}),
        ("benchmark", {"name": "working_incident"}),
    ],
)
@pytest.mark.parametrize("exception", ["rescue", "incipient", "no_idlh"])
def test_only_a_rescue_outlasts_smoke_or_fire(fire, exception, kind, fields):
    fire.record("5:00", "entry", unit="E91", count=2, exception=exception)
    fire.record("6:00", kind, **fields)
    assert ("two_out" in waived(fire)) is (exception == "rescue")


def test_an_exception_covers_one_crew_for_one_trip(fire):
    fire.record("5:00", "entry", unit="E91", count=2, exception="rescue")
    fire.record("6:00", "entry", unit="T2", count=2)
    fire.record("7:00", "exit", unit="T2", count=2)
    fire.record("8:00", "exit", unit="E91", count=2)
    fire.record("9:00", "entry", unit="E91", count=2)
    assert fire.stands("two_out", "5:00", "6:00", "7:00", "9:00") == ["6:00", "9:00"]
