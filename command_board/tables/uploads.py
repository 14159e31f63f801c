"""Keeps an uploaded file between its preview and its import."""

import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from uuid import UUID, uuid4

from django.conf import settings
from django.core.files.uploadedfile import UploadedFile

from command_board.accounts.models import User
from command_board.tables.files import check_size
from command_board.tables.table import unreadable

KEPT_SECONDS = 24 * 3600


@dataclass(frozen=True)
class Upload:
    id: UUID
    owner: int

    @classmethod
    def keep(cls, file: UploadedFile | None, user: User) -> "Upload":
        if file is None:
            raise unreadable("Choose a CSV or XLSX file.")
        check_size(file.size or 0)
        upload = cls(uuid4(), user.pk)
        upload.path.parent.mkdir(mode=0o700, exist_ok=True)
        _sweep(upload.path.parent)
        upload.path.write_bytes(file.read())
        return upload

    @property
    def path(self) -> Path:
        return Path(settings.DATA_DIR, "uploads", f"{self.owner}-{self.id}")

    def discard(self) -> None:
        self.path.unlink(missing_ok=True)


def _sweep(folder: Path) -> None:
    for file in folder.iterdir():
        with suppress(FileNotFoundError):  # Another request is sweeping too.
            if file.stat().st_mtime < time.time() - KEPT_SECONDS:
                file.unlink()
