import json
import logging
from uuid import UUID

import pytest
from django.core.exceptions import ImproperlyConfigured

from command_board.monitoring.json_lines import JsonLines
from command_board.monitoring.settings import logging_settings, metrics_token

ADDRESS = "14 Bethel Rd"


def line(logger, message, *arguments, error=None):
    info = error and (type(error), error, error.__traceback__)
    text = JsonLines().format(
        logging.LogRecord(logger, logging.ERROR, "file.py", 7, message, arguments, info)
    )
    assert "Bethel" not in text
    assert "\n" not in text
    return json.loads(text)


def test_a_message_keeps_its_wording_ids_and_numbers_and_loses_its_text():
    logged = line("command_board.review", "%s %d %s %s", UUID(int=1), 3, ADDRESS, OSError(ADDRESS))
    assert logged["event"] == f"{UUID(int=1)} 3 [withheld] OSError"


def test_a_librarys_message_is_given_only_by_its_place():
    logged = line("daphne.server", f"GET /review/?q={ADDRESS} took too long")
    assert (logged["logger"], logged["source"]) == ("daphne.server", "file.py:7")


def test_an_exception_and_its_cause_keep_their_types_and_stacks():
    def look_up():
        try:
            return {}[ADDRESS]
        except KeyError as missing:
            raise ValueError(ADDRESS) from missing

    with pytest.raises(ValueError, match=ADDRESS) as raised:
        look_up()
    errors = line("command_board.review", "It failed.", error=raised.value)["errors"]
    assert [each["type"] for each in errors] == ["ValueError", "KeyError"]
    assert errors[0]["stack"][-1].endswith(" look_up")


def test_with_no_token_there_are_no_metrics(client, db):
    assert client.get("/metrics", headers={"Authorization": "Bearer "}).status_code == 404


@pytest.mark.parametrize("read", [logging_settings, metrics_token])
def test_a_wrong_setting_gets_a_sentence(read):
    with pytest.raises(ImproperlyConfigured, match="COMMAND_BOARD_"):
        read("yes")
