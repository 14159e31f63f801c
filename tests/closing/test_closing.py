import pytest

from fireground.refusals import ConflictError, NotPermittedError
from tests.support.fire import Fire, an_id

EXIT, CLOSE = an_id(1), an_id(2)


@pytest.fixture
def fire():
    """E91 has been in and out."""
    fire = Fire()
    fire.record("5:00", "entry", unit="E91", count=2)
    fire.record("10:00", "exit", id=EXIT, unit="E91", count=2)
    return fire


@pytest.fixture
def closed(fire):
    fire.record("20:00", "close", id=CLOSE)
    return fire


@pytest.mark.parametrize(
    ("kind", "fields", "obstacle"),
    [
        ("entry", {"unit": "T2", "count": 2}, "2 people still inside: T2"),
        ("mayday", {}, "An alarm stands: MAYDAY"),
        ("exit", {"unit": "T2", "count": 1}, "T2 count does not match"),
        ("par_start", {}, "A PAR is open"),
    ],
)
def test_closing_says_what_is_in_the_way_and_an_override_goes_through(fire, kind, fields, obstacle):
    fire.record("15:00", kind, **fields)
    for at in ("20:00", "12:00"):
        with pytest.raises(ConflictError, match=obstacle):
            fire.record(at, "close", override=" ")
    fire.record("20:00", "close", override="All seen outside")
    assert (fire.board().closed, fire.alerts("90:00")) == (True, {})


def test_an_acknowledged_alarm_is_still_in_the_way(fire):
    fire.record("15:00", "mayday")
    fire.record("16:00", "acknowledge", code="mayday")
    with pytest.raises(ConflictError):
        fire.record("20:00", "close")


def test_a_second_close_over_people_inside_needs_its_own_reason(fire):
    fire.record("15:00", "entry", unit="T2", count=2)
    fire.record("20:00", "close", override="All seen outside")
    with pytest.raises(ConflictError, match="still inside"):
        fire.record("21:00", "close")


@pytest.mark.parametrize(("kind", "fields"), [("reopen", {}), ("strike", {"entry": CLOSE})])
def test_closing_releases_every_unit_and_reopening_restores_them(closed, kind, fields):
    closed.record("12:00", "status", unit="M9", status="rehab")
    assert [crew["status"] for crew in closed.board().crews] == ["released", "released"]
    with pytest.raises(NotPermittedError):
        closed.record("25:00", kind, by="aide", **fields)
    closed.record("25:00", kind, **fields)
    assert [crew["status"] for crew in closed.board().crews] == ["on_scene", "rehab"]


def test_an_aide_cannot_strike_a_close_by_sending_the_strike_first(fire):
    fire.record("21:00", "strike", entry=CLOSE, by="aide")
    fire.record("20:00", "close", id=CLOSE)
    assert fire.board().closed


def test_an_aide_cannot_restore_a_struck_close(closed):
    closed.record("22:00", "strike", entry=an_id(3), by="aide")
    closed.record("21:00", "strike", id=an_id(3), entry=CLOSE)
    with pytest.raises(NotPermittedError):
        closed.record("23:00", "strike", entry=an_id(3), by="aide")
    assert not closed.board().closed


@pytest.mark.parametrize("at", ["15:00", "25:00"])
@pytest.mark.parametrize(
    ("kind", "fields", "reopens"),
    [
        ("entry", {"unit": "T2"}, True),
        ("mayday", {}, True),
        ("strike", {"entry": EXIT}, True),
        ("exit", {"unit": "E91", "count": 1, "replaces": EXIT}, True),
        ("note", {"text": "Owner called"}, False),
        ("evacuate", {}, False),
    ],
)
def test_a_late_entry_reopens_the_incident_only_for_people_at_risk(closed, at, kind, fields, reopens):
    late = closed.record(at, kind, by="aide", **fields)
    assert closed.ledger.by_id[late].stamp.late
    assert closed.board().closed is not reopens


def test_only_a_supervisor_may_amend_and_that_leaves_the_incident_closed(closed):
    with pytest.raises(NotPermittedError):
        closed.record("15:00", "entry", unit="T2", amendment="From the tape")
    closed.record("15:00", "entry", unit="T2", amendment="From the tape", by="supervisor")
    closed.record("30:00", "note", text="Reviewed")
    assert (closed.board().closed, closed.board().inside) == (True, 2)


@pytest.mark.parametrize(("again", "seen"), [("30:00", None), ("22:00", 5)])
def test_a_reopened_incident_stays_open_until_a_commander_closes_it_again(closed, again, seen):
    closed.record("25:00", "entry", unit="T2", count=2, by="aide")
    closed.record("26:00", "exit", unit="T2", count=2, by="aide")
    assert not closed.board().closed
    closed.record(again, "close", seen=seen)
    assert closed.board().closed


def test_correcting_what_reopened_an_incident_neither_closes_nor_reopens_it(closed):
    late = closed.record("25:00", "entry", unit="T2", count=2, by="aide")
    closed.record("26:00", "exit", unit="T2", count=2, by="aide")
    closed.record(None, "entry", unit="T2", count=2, place="attic", replaces=late, by="aide")
    assert not closed.board().closed
    closed.record("30:00", "close")
    closed.record(None, "entry", unit="T2", count=2, place="roof", replaces=late, by="aide")
    assert closed.board().closed


def test_striking_a_reopen_cannot_close_the_incident_over_a_crew(closed):
    reopen = closed.record("25:00", "reopen")
    closed.record("26:00", "entry", unit="T2", count=2)
    closed.record("27:00", "strike", entry=reopen)
    assert not closed.board().closed
