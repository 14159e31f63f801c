"""What holds for any incident at all."""

from functools import reduce
from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from accountability.crews.state import Crews
from accountability.states.par import Pars
from command_board.api.schemas import BoardState
from command_board.engine import ledger as ledger_module
from command_board.engine.fold import apply
from command_board.engine.revisions import is_revision, revise
from command_board.engine.snapshot import snapshot
from command_board.incident.closing.rules import AtRisk, Closing, as_shown
from fireground.details import Details
from fireground.entry import Entry
from tests.support.fire import Fire
from tests.support.strategies import JUDGED_AT_RECEIPT, POOLS, each_step, incidents, played, seeded


def plain_fold(received, until=None):
    """The board from scratch, with no checkpoint and nothing remembered."""
    void = revise(filter(is_revision, received), {entry.stamp.id: entry for entry in received}).void()
    counted = [each for each in received if each.stamp.id not in void and each.at <= (until or each.at)]
    counted.sort(key=lambda entry: (entry.at, entry.stamp.turn, entry.stamp.seq))
    return as_shown(reduce(apply, counted, Fire(call_type="house_fire").sheets()))


def test_the_made_up_incidents_use_every_kind_of_entry():
    assert POOLS.keys() == Entry.kinds.keys()


@seeded(60)
@given(incidents(without=JUDGED_AT_RECEIPT, corrections=False, distinct_times=True), st.randoms())
def test_entries_with_distinct_times_give_one_board_in_any_order_of_arrival(entries, random):
    shuffled = random.sample(entries, len(entries))
    assert played(shuffled).board("30:00") == played(entries).board("30:00")


@seeded(40)
@given(incidents(most=30))
def test_the_board_kept_entry_by_entry_is_the_board_folded_from_scratch(entries):
    with patch.object(ledger_module, "CHECKPOINT_EVERY", 4):
        for fire in each_step(entries):
            ledger = fire.ledger
            assert ledger.board == plain_fold(ledger.received)
            then = ledger.received[ledger.seq // 2].at
            kept, plain = ledger.board_at(then), plain_fold(ledger.received, until=then)
            assert kept == plain.write(kept[Details])


@seeded(150)
@given(incidents())
def test_the_number_inside_falls_only_by_an_exit_or_a_count_in_place_of_a_guess(entries):
    before = Fire().sheets()
    for entry, after in played(entries).ledger.history():
        crew = before[Crews].of(getattr(entry, "unit", None))
        may_fall_by = 0
        if entry.kind == "exit":
            may_fall_by = min(entry.count, crew.inside)
        elif entry.kind in ("entry", "par_answer") and crew.assumed and entry.count:
            may_fall_by = (
                0 if entry.kind == "par_answer" and before[Pars].reasons else crew.inside - entry.count
            )
        fall = before[Crews].total_inside - after[Crews].total_inside
        assert fall <= max(0, may_fall_by)
        assert fall == 0 or entry.kind in ("entry", "exit", "par_answer")
        before = after


@seeded(100)
@given(incidents())
def test_any_run_of_entries_leaves_a_board_that_adds_up_and_can_be_told(entries):
    for fire in each_step(entries):
        board = BoardState.model_validate(snapshot(fire.sheets(), fire.ledger.seq, fire.now))
        inside = [crew for crew in board.crews if crew.inside]
        assert board.inside == sum(crew.inside for crew in inside)
        assert all(crew.inside_since and 0 < crew.inside <= crew.expected for crew in inside)
        assert not any(crew.attached_to for crew in inside)
        if board.par and board.par.open:
            assert {crew.unit for crew in inside} <= {row.unit for row in board.par.roll}
        assert fire.ledger.received[-1].describe(fire.profile)


@seeded(100)
@given(incidents())
def test_no_entry_leaves_more_people_at_risk_on_an_incident_that_stays_closed(entries):
    before = Fire().sheets()
    for fire in each_step(entries):
        after = fire.sheets()
        if before[Closing].closed_at and after[Closing].closed_at:
            assert not AtRisk.on(after).exceeds(AtRisk.on(before))
        before = after
