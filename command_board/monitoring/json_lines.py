"""One JSON object for each record, made only of what the program itself wrote.

These logs leave the server, and an exception's message or a request's path can quote an address or a
patient's name. So a message keeps its wording and loses its arguments, and an exception keeps its type and
its stack.
"""

import json
import logging
import traceback
from datetime import UTC, datetime
from typing import Any
from uuid import UUID

_WITHHELD = "[withheld]"


class JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line: dict[str, Any] = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "logger": record.name,
            "event": _event(record),
            **getattr(record, "facts", {}),
        }
        if match := getattr(getattr(record, "request", None), "resolver_match", None):
            line["route"] = f"/{match.route}"
        if record.levelno >= logging.WARNING:
            line["source"] = f"{record.pathname}:{record.lineno}"
        if record.exc_info and (error := record.exc_info[1]):
            line["errors"] = _chain(error)
        return json.dumps(line, default=str)


def _event(record: logging.LogRecord) -> str:
    if record.name == "django.request":
        return "request_failed"
    if not record.name.startswith("command_board."):
        return _WITHHELD  # a library's message could hold anything; `source` says where it came from
    try:
        return str(record.msg) % tuple(map(_harmless, record.args or ()))
    except (TypeError, ValueError):
        return str(record.msg)


def _harmless(argument: object) -> object:
    if isinstance(argument, BaseException):
        return type(argument).__name__
    return argument if isinstance(argument, int | float | UUID) else _WITHHELD


def _chain(error: BaseException | None) -> list[dict[str, Any]]:
    """The exception, and then each that led to it."""
    chain: list[BaseException] = []
    while error is not None and error not in chain:
        chain.append(error)
        error = error.__cause__ or error.__context__
    return [{"type": type(each).__name__, "stack": _stack(each)} for each in chain]


def _stack(error: BaseException) -> list[str]:
    frames = traceback.walk_tb(error.__traceback__)
    return [f"{frame.f_code.co_filename}:{line} {frame.f_code.co_name}" for frame, line in frames]
