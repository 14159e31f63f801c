"""Each export's name in the API, and what writes it."""

from command_board.exports.case import Case
from command_board.exports.loading import load
from command_board.transfer.exports import export
from command_board.transfer.validation import ANSWER_CHECKS

PDF, JSON = "application/pdf", "application/json"


def _offer(name: str, content_type: str, writer: str) -> None:
    export(name, content_type)(lambda incident: load(writer)(Case.of(incident)))


_offer("report.pdf", PDF, "report.write_report")
_offer("ics201.pdf", PDF, "ics.briefing.write_201")
_offer("ics211.pdf", PDF, "ics.check_in.write_211")
_offer("ics214.pdf", PDF, "ics.activity_log.write_214")
_offer("ics214-units.pdf", PDF, "ics.activity_log.write_214_by_unit")
_offer("board.pdf", PDF, "board_print.write_board")
_offer("log.csv", "text/csv; charset=utf-8", "log_csv.write_log")
_offer("neris.json", JSON, "neris.draft.write_draft")
_offer("neris-missing.json", JSON, "neris.draft.write_missing")
ANSWER_CHECKS.append(lambda journal: load("neris.arriving.unfit_answer")(journal))  # noqa: PLW0108  Loaded late.
