"""Keeps the secret in a dispatch feed's address out of the server's log."""

import logging
import re

FEED_SECRET_PREFIX = "cbf_"  # noqa: S105
_SECRET = re.compile(rf"{FEED_SECRET_PREFIX}[\w-]+")


class WithoutFeedSecrets(logging.Filter):
    """Goes by the secret's own prefix, so it is hidden in a mistyped address and in a traceback too."""

    def filter(self, record: logging.LogRecord) -> bool:
        if _SECRET.search(message := record.getMessage()):
            record.msg, record.args = _SECRET.sub("[secret]", message), None
        if record.exc_info:
            record.exc_text = _SECRET.sub("[secret]", logging.Formatter().formatException(record.exc_info))
        return True
