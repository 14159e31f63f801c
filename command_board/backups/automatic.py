"""The backups that `serve` makes: one a day, and one after each close."""

import logging
import secrets
import threading
import time
from datetime import timedelta
from pathlib import Path

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection
from django.db.models import Count, Max
from django.utils import timezone

from command_board.accounts import first_run
from command_board.accounts.models import Department
from command_board.backups.backup import back_up
from command_board.backups.files import BackupError, run_apart, sweep_scratch
from command_board.backups.folder import DAILY, History, Made, Plan, digest_of, one_at_a_time, under_way
from command_board.journal.models import Incident

logger = logging.getLogger(__name__)

_LOOK_SECONDS = 3
_AFTER_A_FAILURE = timedelta(minutes=10)


def _closes() -> str:
    """A value that changes with each close, whichever process or command recorded it."""
    closed = Incident.objects.filter(closed_at__isnull=False)
    return str(list(map(str, closed.aggregate(Count("closed_at"), Max("closed_at")).values())))


def is_due() -> bool:
    history, now = History.read(), timezone.now()
    # An import can close thousands of calls in a row, so rest for three times as long as the last backup
    # took.
    rest = _AFTER_A_FAILURE if history.failure else timedelta(seconds=3 * history.seconds_taken)
    if history.tried_at and history.tried_at <= now < history.tried_at + rest:
        return False
    if first_run.is_needed():
        return False
    last = history.last
    # A last backup in the future means that the clock has been put back.
    return (
        not last
        or bool(history.failure)
        or not last.at <= now < last.at + DAILY
        or history.closes != _closes()
    )


def back_up_to_folder(*, only_if_due: bool = False) -> Made | None:
    """Makes and checks a backup, prunes the folder, and records the result. None if it was not due."""
    with one_at_a_time(-1), timezone.override(Department.current().zone):
        if only_if_due and not is_due():
            return None
        plan, history, closes, began = Plan.read(), History.read(), _closes(), time.monotonic()
        history.tried_at, history.failure = timezone.now(), "It was stopped before it had finished."
        history.write()
        try:
            history.made.append(_make(plan))
            history.closes, history.failure = closes, ""
            history.prune(plan)
        except BackupError as error:
            history.failure = error.message
        except OSError as error:
            history.failure = f"{plan.folder} cannot be written ({error.strerror or error})."
        except DatabaseError as error:
            history.failure = f"The database cannot be read ({str(error).splitlines()[0]})."
        history.seconds_taken = time.monotonic() - began
        history.write()
    if history.failure:
        raise BackupError(history.failure)
    return history.last


def _make(plan: Plan) -> Made:
    sweep_scratch()
    if not plan.chosen:
        plan.folder.mkdir(mode=0o700, exist_ok=True)
    if not plan.folder.is_dir():
        # The folder may be on an unplugged disk. Making it again would put the backups on this disk instead.
        raise BackupError(f"The folder {plan.folder} is not there. Is its disk plugged in?")
    at = timezone.localtime()
    path = Path(plan.folder, f"command-board-{at:%Y-%m-%d-%H%M%S}-{secrets.token_hex(2)}.sqlite3")
    found = back_up(path)
    size, digest = path.stat().st_size, digest_of(path)
    return Made(path=path, at=at, size=size, digest=digest, holds=found.size, faults=found.faults[:5])


def back_up_apart(*options: str) -> str:
    """Backs up in another process, and returns why it failed, if it did.

    Checking the hash chains in this process would slow every entry and push.
    """
    return run_apart("backup", *options).removeprefix("CommandError: ")


def _keep_watch() -> None:
    while True:
        time.sleep(_LOOK_SECONDS)
        try:
            due = is_due() and not under_way()
            connection.close()
            if due and (failure := back_up_apart("--if-due")):
                logger.error("The backup failed. %s", failure)
                time.sleep(60)  # it may not have been able to record that it failed
        except (DatabaseError, OSError):
            connection.close()
            logger.warning("Whether a backup is due could not be found out.")
            time.sleep(60)


def start() -> None:
    if settings.AUTOMATIC_BACKUPS:
        threading.Thread(target=_keep_watch, name="backups", daemon=True).start()
