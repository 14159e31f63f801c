from fireground.details import Details
from tests.support.fire import Fire, moment


def test_details_are_filled_in_corrected_and_removed():
    fire = Fire(address="12 Bethel Rd", box="9-1")
    fire.record("5:00", "details", address="1200 Bethel Rd", call_type="house_fire", clear=["box"])
    fire.record("6:00", "details", hydrants=False)
    details = fire.sheets()[Details]
    assert (details.address, details.box, fire.board().staffing["required"]) == ("1200 Bethel Rd", None, 31)


def test_a_corrected_dispatch_time_was_true_all_along():
    fire = Fire()
    fire.record("10:00", "details", dispatched_at=moment("2:00").isoformat())
    assert fire.board("5:00").next_reminder_at == moment("17:00")


def test_dispatch_cannot_be_put_in_the_future():
    fire = Fire()
    fire.record("10:00", "details", dispatched_at=moment("90:00").isoformat())
    assert fire.sheets()[Details].dispatched_at == moment("10:00")
