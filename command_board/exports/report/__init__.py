"""The after-action report."""

from itertools import chain

from command_board.exports.case import Case
from command_board.exports.paper.pages import print_on
from command_board.exports.patients import patients
from command_board.exports.preplans import preplans
from command_board.exports.report import chart, life_safety, record, resources, review
from command_board.exports.sketch import sketches

SECTIONS = (
    record.summary,
    review.sign_off,
    chart.timeline_chart,
    sketches,
    preplans,
    record.command_history,
    resources.units,
    resources.requests,
    life_safety.pars,
    life_safety.mayday_worksheets,
    life_safety.evacuation_worksheets,
    life_safety.entry_control,
    patients,
    resources.water,
    review.findings_and_lessons,
    record.whole_log,
)


def write_report(case: Case) -> bytes:
    story = chain.from_iterable(section(case) for section in SECTIONS)
    return print_on(case.stationery("After-action report"), story).pdf
