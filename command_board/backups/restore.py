"""Fills an empty installation from a backup, in one transaction."""

from pathlib import Path

from django.db import DEFAULT_DB_ALIAS, DatabaseError, transaction

from command_board.accounts.models import Department
from command_board.backups.checking import Findings, examine
from command_board.backups.copying import copy_rows, kept_models
from command_board.backups.files import BackupError, opened

# Migrations fill these apps' tables, so an installation with only their rows still counts as empty.
MADE_BY_MIGRATING = ("contenttypes", "auth")


def restore(backup: Path, *, despite_breaks: bool = False, called: str = "") -> Findings:
    """`called` is the name to use in messages, for a file that was uploaded."""
    with opened(backup, called) as alias:
        try:
            findings = examine(alias)
            if findings.faults and not despite_breaks:
                anyway = "accept the damage below and restore it again" if called else "add --despite-breaks"
                advice = f"Nothing was restored. Use another backup, or {anyway}."
                raise BackupError(" ".join([*findings.faults, advice]), "despite_breaks")
            with transaction.atomic():
                Department.locked()  # the first-run page takes this lock too
                _require_empty()
                copy_rows(alias, DEFAULT_DB_ALIAS)
        except (DatabaseError, ValueError) as error:
            reason = str(error).partition("\n")[0]
            raise BackupError(f"{called or backup} could not be restored ({reason}).") from None
    return findings


def _require_empty() -> None:
    for model in kept_models():
        ignored = model is Department or model._meta.app_label in MADE_BY_MIGRATING
        if not ignored and model._base_manager.exists():
            raise BackupError(
                f"This installation is not empty: it has {model._meta.verbose_name_plural}. "
                "Restore into a new data folder or database."
            )
