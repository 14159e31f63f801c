"""The data folder, which holds the SQLite file and the secret key."""

import os
import secrets
import tempfile
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from filelock import FileLock
from platformdirs import user_data_path


def open_data_folder(chosen: str) -> tuple[Path, str]:
    """Makes the folder and its secret key if they are missing, and returns both."""
    folder = Path(chosen).expanduser().absolute() if chosen else user_data_path("command-board", False)
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        # On Windows and on a read-only disk, only a real write shows whether the folder is writable.
        tempfile.TemporaryFile(dir=folder).close()
        return folder, _secret_key(folder / "secret-key")
    except OSError as error:
        raise ImproperlyConfigured(
            f"The data folder {folder} cannot be used ({error.strerror}). "
            "Set COMMAND_BOARD_DATA to a folder that you may write to."
        ) from error


def _secret_key(path: Path) -> str:
    # Two processes that start together must end up with the same key.
    with FileLock(path.with_suffix(".lock")):
        path.touch(mode=0o600)
        key = path.read_text(encoding="ascii", errors="ignore").strip()
        if not key:
            key = secrets.token_urlsafe(50)
            with path.open("w", encoding="ascii") as file:
                file.write(key)
                file.flush()
                os.fsync(file.fileno())
        return key
