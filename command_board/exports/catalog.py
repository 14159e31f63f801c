"""Each export's name in the API."""

from collections.abc import Callable

from command_board.exports import ics
from command_board.exports.board_print import write_board
from command_board.exports.case import Case
from command_board.exports.log_csv import write_log
from command_board.exports.neris.draft import write_draft, write_missing
from command_board.exports.report import write_report
from command_board.transfer.exports import export

PDF, JSON = "application/pdf", "application/json"


def _offer(name: str, content_type: str, write: Callable[[Case], bytes]) -> None:
    export(name, content_type)(lambda incident: write(Case.of(incident)))


_offer("report.pdf", PDF, write_report)
_offer("ics201.pdf", PDF, ics.write_201)
_offer("ics211.pdf", PDF, ics.write_211)
_offer("ics214.pdf", PDF, ics.write_214)
_offer("ics214-units.pdf", PDF, ics.write_214_by_unit)
_offer("board.pdf", PDF, write_board)
_offer("log.csv", "text/csv; charset=utf-8", write_log)
_offer("neris.json", JSON, write_draft)
_offer("neris-missing.json", JSON, write_missing)
