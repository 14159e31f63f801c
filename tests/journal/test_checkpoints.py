"""The stored checkpoint saves folding, and can change nothing else."""

import pickle
from types import SimpleNamespace
from unittest.mock import patch
from uuid import uuid4

import pytest
from django.db import transaction
from hypothesis import given

from accountability.crews.state import Crews
from command_board.engine import ledger as folding
from command_board.engine.ledger import Ledger
from command_board.journal import checkpoints, ledgers
from command_board.journal.append import append, append_all
from command_board.journal.in_use import InUse
from command_board.journal.ledgers import fresh_ledger, ledger_of
from tests.bench.traffic import Traffic
from tests.support.strategies import incidents, played, seeded


@pytest.fixture(autouse=True)
def _short(monkeypatch):
    monkeypatch.setattr(checkpoints, "SAVED_EVERY", 3)


def written():
    checkpoints._writer.submit(int).result()


def restarted(incident):
    """The ledger as a new process opens it, and how many entries that folded."""
    written()
    incident.refresh_from_db()
    with (
        patch.object(ledgers, "_kept", InUse(spare=0, most=1)),
        patch.object(folding, "apply", wraps=folding.apply) as apply,
    ):
        ledger, folded = ledger_of(incident), apply.call_count
    assert ledger.board == fresh_ledger(incident).board
    return ledger, folded


@pytest.fixture
def file(incident, record):
    """Of three crews inside."""
    for unit in ("E1", "E2", "E3"):
        record("entry", unit=unit, count=3)
    ledger_of(incident)
    written()
    return checkpoints._path(incident.pk)


def test_a_restart_folds_only_what_came_after_the_checkpoint(incident, record, file):
    record("entry", unit="T4", count=2)
    ledger, folded = restarted(incident)
    assert (folded, ledger.board[Crews].total_inside) == (1, 11)


def test_a_strike_and_a_replay_reach_back_behind_it(incident, author):
    sent = [entry for _, entry in zip(range(460), Traffic(7), strict=False)]
    append_all(incident.pk, sent, author)
    assert restarted(incident)[1] > 400
    assert restarted(incident)[1] == 0
    entered = next(entry for entry in sent if entry["kind"] == "entry")
    append(incident.pk, {"id": str(uuid4()), "kind": "strike", "entry": entered["id"]}, author)
    ledger, _ = restarted(incident)
    boards = list(ledger.history())
    for entry, board in (*boards[::-37], *boards[::41]):
        assert ledger.board_at(entry.at)[Crews] == board[Crews]
    assert None in ledger.checkpoints


@pytest.mark.parametrize(
    "damage",
    [
        lambda _: b"",
        lambda _: b"\xff" * 200,
        lambda whole: whole[:-40],
        lambda whole: whole.replace(b"E3", b"E9"),
        lambda whole: b"2" + whole[1:],
        lambda whole: b"9" + whole[1:],
    ],
)
def test_a_damaged_file_is_passed_over_and_made_again(incident, file, damage):
    file.write_bytes(damage(file.read_bytes()))
    assert [restarted(incident)[1], restarted(incident)[1]] == [3, 0]


def test_other_rules_fold_it_all_again(incident, file):
    with patch.object(checkpoints, "rules_version", return_value="next"):
        assert restarted(incident)[1] == 3


def test_another_installation_s_file_is_passed_over(incident, file, settings):
    settings.SECRET_KEY = str(uuid4())
    assert restarted(incident)[1] == 3


def test_a_journal_that_was_restored_and_went_another_way_is_folded_again(incident, record):
    with transaction.atomic():
        for _ in range(3):
            record("note", text="Nobody is inside")
        ledger_of(incident)
        transaction.set_rollback(True)
    written()
    lost = checkpoints._path(incident.pk).read_bytes()
    for unit in ("E1", "E2", "E3"):
        record("entry", unit=unit, count=3)
    written()
    checkpoints._path(incident.pk).write_bytes(lost)
    ledger, folded = restarted(incident)
    assert (folded, ledger.board[Crews].total_inside) == (3, 9)


@pytest.mark.parametrize("foreign", [print, SimpleNamespace, played, Ledger])
def test_even_a_signed_file_can_hold_only_the_rules_own_values(incident, file, foreign, caplog):
    packed = pickle.dumps(({foreign: None}, {}))
    file.write_bytes(b"3 %s\n%s" % (checkpoints._signature(incident.pk, incident.head, packed), packed))
    assert restarted(incident)[1] == 3
    assert "is no part of a board" in caplog.text


def test_a_folder_that_cannot_be_written_costs_no_entry(incident, record, settings, tmp_path, caplog):
    settings.DATA_DIR = tmp_path
    (tmp_path / "checkpoints").touch()
    for unit in ("E1", "E2", "E3"):
        record("entry", unit=unit, count=3)
    assert restarted(incident)[0].board[Crews].total_inside == 9
    written()
    assert "slower to open" in caplog.text


def test_the_file_goes_when_the_incident_closes(incident, record, file):
    assert file.exists()
    record("close", override="All are out")
    ledger_of(incident)
    written()
    assert not file.exists()


@seeded(80)
@given(incidents())
def test_any_board_comes_back_whole_and_folds_on_as_it_would_have(entries):
    whole = played(entries).ledger
    if whole.seq < 2:
        return
    opening, half = Ledger.opening(whole.first_board), whole.seq // 2
    hashes = SimpleNamespace(values_list=lambda *_, **__: SimpleNamespace(get=lambda seq: "head"))
    incident = SimpleNamespace(pk=uuid4(), entries=hashes)
    for seq in (half, whole.seq):
        checkpoints.save_soon(incident.pk, opening.plus(whole.received[:seq]), "head").result()
        resumed = checkpoints.resume(incident, opening, whole.received)
        assert (resumed.seq, resumed.plus(whole.received[seq:]).board) == (seq, whole.board)
