"""Where automatic backups go, and what has been put there.

Both are kept in files in the data folder, which every process shares. If they were in the database, a backup
would carry them to a computer that has no such folder.
"""

import hashlib
import os
from datetime import datetime, timedelta
from pathlib import Path
from typing import ClassVar, Self

from django.conf import settings
from django.utils import timezone
from filelock import FileLock, Timeout
from pydantic import BaseModel, ValidationError

from command_board.backups.files import is_backup

DAILY = timedelta(days=1)
_OLD = DAILY + timedelta(hours=2)
# The limit is high because backups on a disk that is unplugged for now are remembered too.
_MOST_REMEMBERED = 2000


class _Kept(BaseModel):
    file: ClassVar[str]

    @classmethod
    def read(cls) -> Self:
        try:
            return cls.model_validate_json((settings.DATA_DIR / cls.file).read_bytes())
        except (FileNotFoundError, ValidationError):
            return cls()

    def write(self) -> None:
        path = settings.DATA_DIR / self.file
        with FileLock(path.with_suffix(".lock")):
            with path.with_suffix(".new").open("wb") as new:
                new.write(self.model_dump_json().encode())
                new.flush()
                os.fsync(new.fileno())
            path.with_suffix(".new").replace(path)


class Plan(_Kept):
    file: ClassVar[str] = "backup-plan.json"

    # Blank for the default folder.
    chosen: str = ""
    keep: int = 14

    @property
    def folder(self) -> Path:
        return Path(self.chosen or settings.BACKUP_FOLDER)

    @property
    def on_the_same_disk(self) -> bool:
        try:
            return self.folder.stat().st_dev == settings.DATA_DIR.stat().st_dev
        except OSError:
            return False


def digest_of(file: Path) -> str:
    with file.open("rb") as opened:
        return hashlib.file_digest(opened, "sha256").hexdigest()


class Made(BaseModel):
    path: Path
    at: datetime
    size: int
    digest: str
    # As in "3 incidents and 412 entries".
    holds: str
    # A sentence for each broken chain.
    faults: tuple[str, ...] = ()

    @property
    def is_there(self) -> bool:
        try:
            return self.path.stat().st_size == self.size and is_backup(self.path)
        except OSError:
            return False


class History(_Kept):
    file: ClassVar[str] = "backup-history.json"

    # Oldest first.
    made: list[Made] = []
    # The value of `_closes()` in `automatic.py` when the last backup began.
    closes: str = ""
    tried_at: datetime | None = None
    seconds_taken: float = 0
    # Why the last try failed.
    failure: str = ""

    @property
    def last(self) -> Made | None:
        return self.made[-1] if self.made else None

    def warning(self) -> str:
        if self.failure and not under_way():
            return f"The last backup failed. {self.failure}"
        if not (last := self.last):
            return "No backup has been made yet."
        if not last.is_there:
            return f"The last backup is no longer in {last.path.parent}. Is its disk plugged in?"
        if last.faults:
            return f"The last backup holds a damaged log. {last.faults[0]}"
        if (age := timezone.now() - last.at) > _OLD:
            return f"The last backup is {age // timedelta(hours=1)} hours old."
        return ""

    def prune(self, plan: Plan) -> None:
        """Deletes old backups that were made here and are unchanged. The last undamaged one always stays."""
        held = [each for each in self.made if each.path.parent == plan.folder and each.is_there]
        spared = [*held[-1:], *[each for each in held if not each.faults][-1:]]
        while len(held) > plan.keep and (spare := [each for each in held if each not in spared]):
            # One busy day must not push out the earlier days, so first drop those that are not the last of
            # their day.
            last_of_day = {timezone.localdate(each.at): each for each in held}.values()
            newest = held[-((plan.keep + 1) // 2) :]
            going = next((each for each in spare if each not in (*last_of_day, *newest)), spare[0])
            if digest_of(going.path) == going.digest:
                going.path.unlink()
            held.remove(going)
            self.made.remove(going)
        del self.made[:-_MOST_REMEMBERED]


def one_at_a_time(seconds: float) -> FileLock:
    return FileLock(settings.DATA_DIR / "backup.lock", timeout=seconds)


def under_way() -> bool:
    try:
        with one_at_a_time(0):
            return False
    except Timeout:
        return True
