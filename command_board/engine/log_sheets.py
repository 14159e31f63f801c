"""The context for two sheets: the whole log, and a single entry."""

from collections.abc import Mapping
from typing import Any

from command_board.engine.correction_form import boxes
from command_board.engine.ledger import Ledger
from command_board.engine.log import line
from command_board.engine.screens import shared_context
from fireground.entry import Entry

LOG_PAGE = 100


def whole_log_context(ledger: Ledger, page: str | None) -> dict[str, Any]:
    """Newest first. A page that is not a number is the first, and one out of range is the last."""
    entries = sorted(ledger.received, key=lambda entry: (entry.at, entry.stamp.seq), reverse=True)
    last = max(len(entries) - 1, 0) // LOG_PAGE + 1
    try:
        number = int(page or 1)
    except ValueError:
        number = 1
    number = number if 1 <= number <= last else last
    lines = [line(ledger, entry) for entry in entries[(number - 1) * LOG_PAGE : number * LOG_PAGE]]
    earlier = number + 1 if number < last else None
    return shared_context(ledger.board) | {"lines": lines, "earlier": earlier, "stored": ledger.seq}


def entry_context(
    ledger: Ledger, entry: Entry, stored: Mapping[str, Any], *, may_change: bool
) -> dict[str, Any]:
    """`stored` is the entry's fields as its row has them. A correction keeps any that the form lacks."""
    fields = list(boxes(entry, ledger.board.profile))
    kept = {name: value for name, value in stored.items() if name not in {box.name for box in fields}}
    strikes = ledger.revised.struck.get(entry.stamp.id, ())
    return shared_context(ledger.board) | {
        "entry": entry,
        "line": line(ledger, entry),
        "boxes": fields,
        "correction": {"kind": entry.kind, "replaces": entry.id, **kept},
        "restore": [{"kind": "strike", "entry": each.id} for each in strikes],
        "may_change": may_change,
    }
