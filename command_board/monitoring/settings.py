"""Settings for the log and the metrics."""

from typing import Any

from django.core.exceptions import ImproperlyConfigured

JSON = "json"
_FORMATTERS = {
    "plain": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"},
    JSON: {"()": "command_board.monitoring.json_lines.JsonLines"},
}
_SHORTEST_TOKEN = 16


def logging_settings(form: str) -> dict[str, Any]:
    """With DEBUG off, Django's default is to email errors and print nothing."""
    if form not in _FORMATTERS:
        raise ImproperlyConfigured("COMMAND_BOARD_LOG must be json or plain, or be left unset.")
    # This filter writes a message's arguments into it, and JsonLines must still be able to tell them apart.
    filters = [] if form == JSON else ["secrets"]
    return {
        "version": 1,
        "disable_existing_loggers": False,
        "formatters": {form: _FORMATTERS[form]},
        "filters": {"secrets": {"()": "command_board.web.log_secrets.WithoutFeedSecrets"}},
        "handlers": {"console": {"class": "logging.StreamHandler", "formatter": form, "filters": filters}},
        "root": {"handlers": ["console"], "level": "WARNING"},
        "loggers": {
            "django": {"handlers": [], "level": "ERROR"},
            "django.request": {"filters": filters},
            "command_board": {"level": "INFO" if form == JSON else "NOTSET"},
        },
    }


def metrics_token(given: str) -> str:
    token = given.strip()
    if token and len(token) < _SHORTEST_TOKEN:
        raise ImproperlyConfigured(
            f"COMMAND_BOARD_METRICS_TOKEN needs at least {_SHORTEST_TOKEN} characters."
        )
    return token
