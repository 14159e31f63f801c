"""A tablet's keyboard would turn "TW3" or "RIC" into a word."""

import re
from pathlib import Path

from command_board.rosters.forms import ApparatusForm

TEMPLATES = Path(__file__).resolve().parents[2] / "templates"
FIELD = re.compile(r"<(?:input|textarea)\b(?:\{%.*?%\}|[^>])*>", re.DOTALL)
NOT_WORDS = re.compile(r'type="(?!text|search)|inputmode=')
TAKES_CALL_SIGNS = re.compile(r'list="(units|riding)"|"characters"|name="(units?|crew)"|id="note"')


def test_no_field_for_call_signs_or_radio_lines_is_autocorrected():
    fields = [
        (path.name, field)
        for path in TEMPLATES.rglob("*.html")
        for field in FIELD.findall(path.read_text())
        if TAKES_CALL_SIGNS.search(field) and not NOT_WORDS.search(field)
    ]
    fields.append(("the roster", ApparatusForm.base_fields["call_sign"].widget.render("call_sign", "")))
    assert len(fields) > 10
    wanted = ('autocorrect="off"', 'spellcheck="false"')
    assert [each for each in fields if not all(attribute in each[1] for attribute in wanted)] == []
