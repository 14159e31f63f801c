"""Whatever was recorded, in whatever order, the paperwork comes out."""

import json
from dataclasses import replace
from types import SimpleNamespace

from hypothesis import given
from neris_api_client import models

from command_board.engine.log import line
from command_board.exports.board_print import write_board
from command_board.exports.case import Case
from command_board.exports.ics.activity_log import write_214, write_214_by_unit
from command_board.exports.ics.briefing import write_201
from command_board.exports.ics.check_in import write_211
from command_board.exports.log_csv import write_log
from command_board.exports.neris.draft import write_draft
from command_board.exports.report import write_report
from tests.exports.papers import lacking, pages_of
from tests.support.fire import Fire
from tests.support.samples import SAMPLES, record_sample
from tests.support.strategies import incidents, played, seeded


def check_the_paperwork(case):
    for write in (write_board, write_201, write_211, write_214, write_214_by_unit):
        assert write(case).startswith(b"%PDF")
    assert write_log(case).count(b"\r\n") == case.ledger.seq + 1
    for unit in json.loads(write_draft(case))["dispatch"]["unit_responses"]:
        models.DispatchUnitResponsePayload.model_validate(unit)
    log = " ".join(pages_of(write_report(case))).partition("The whole log")[2]
    assert not lacking(log, *(line(case.ledger, entry).text for entry in case.ledger.received))


def test_every_kind_of_entry_prints(play):
    fire = Fire()
    recorder = SimpleNamespace(record=lambda kind, **fields: fire.record("1:00", kind, **fields))
    for kind in SAMPLES:
        record_sample(recorder, kind, {})
    check_the_paperwork(replace(Case.of(play("incident").incident), ledger=fire.ledger))


def test_any_incident_prints(play):
    empty = Case.of(play("incident").incident)

    @seeded(12)
    @given(incidents())
    def check(entries):
        check_the_paperwork(replace(empty, ledger=played(entries).ledger))

    check()
