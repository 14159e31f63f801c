"""Fills an empty installation from a backup, in one transaction."""

from pathlib import Path

from django.db import DEFAULT_DB_ALIAS, transaction

from command_board.accounts.models import Department
from command_board.backups.checking import Findings, examine
from command_board.backups.copying import copy_rows, kept_models
from command_board.backups.files import BackupError, opened

# Migrating fills these apps' tables, so an installation with only them is still empty.
MADE_BY_MIGRATING = ("contenttypes", "auth")


def restore(backup: Path, *, despite_breaks: bool = False) -> Findings:
    with opened(backup) as alias:
        findings = examine(alias)
        if findings.faults and not despite_breaks:
            advice = "Nothing was restored. Use another backup, or add --despite-breaks."
            raise BackupError(" ".join([*findings.faults, advice]))
        with transaction.atomic():
            Department.locked()  # the first-run page queues on this too
            _require_empty()
            copy_rows(alias, DEFAULT_DB_ALIAS)
    return findings


def _require_empty() -> None:
    for model in kept_models():
        ignored = model is Department or model._meta.app_label in MADE_BY_MIGRATING
        if not ignored and model._base_manager.exists():
            raise BackupError(
                f"This installation is not empty: it has {model._meta.verbose_name_plural}. "
                "Restore into a new data folder or database."
            )
