"""A long incident's folded board, kept in a file so that a restart need not fold it again.

The file is only a cache. Every entry is still read from the journal, and the file is used only if this
installation signed it, under these rules, for an entry whose hash the journal still has.
"""

import hmac
import io
import logging
import pickle
import sys
import tempfile
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import is_dataclass, replace
from enum import Enum
from pathlib import Path
from uuid import UUID

from django.conf import settings
from django.utils.crypto import salted_hmac

from command_board.engine.fold import ALERT_RULES
from command_board.engine.ledger import Ledger
from command_board.journal.models import Incident
from command_board.web.runtime import rules_version
from fireground.alerts import AlertRule
from fireground.entry import Entry, Stamp

logger = logging.getLogger(__name__)

# A restart folds at most this many entries, and a shorter incident has no file.
SAVED_EVERY = 500
# Earlier boards go in too, for a strike or a late entry: every fifth of the latest, then one in fifty.
_LATEST, _EVERY_LATE, _EVERY_EARLY = 20, 5, 50
_RULES = ("fireground.", "resources.", "accountability.", "command_board.incident.", "command_board.radio.")
_TIMES = {("datetime", name) for name in ("datetime", "timedelta", "timezone")}
_ALERT_RULES = {rule.code: rule for rule in ALERT_RULES}
_writer = ThreadPoolExecutor(1, "checkpoints")


class _Packer(pickle.Pickler):
    """Names what the journal and the rules already hold, instead of copying it."""

    received: Sequence[Entry]

    def persistent_id(self, value: object) -> object:
        if isinstance(value, Stamp) and self.received[value.seq - 1].stamp is value:
            return value.seq
        return value.code if isinstance(value, AlertRule) else None


class _Unpacker(pickle.Unpickler):
    """Builds times and the rules' own plain values. It imports nothing, and can name no function."""

    received: Sequence[Entry]

    def persistent_load(self, name: int | str) -> object:
        return self.received[name - 1].stamp if isinstance(name, int) else _ALERT_RULES[name]

    def find_class(self, module: str, name: str) -> type:
        found = vars(sys.modules[module])[name]
        if isinstance(found, type):
            plain = is_dataclass(found) or issubclass(found, Enum | tuple)
            if (module, name) in _TIMES or (plain and found.__module__.startswith(_RULES)):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is no part of a board")


def _path(incident_id: UUID) -> Path:
    return Path(settings.DATA_DIR, "checkpoints", str(incident_id))


def _signature(incident_id: UUID, head: str, packed: bytes) -> bytes:
    """The head's hash covers the opening details, the profile and every entry so far."""
    about = f"{__name__} {rules_version()} {sys.version} {incident_id} {head}"
    return salted_hmac(about, packed, algorithm="sha256").hexdigest().encode()


def save_soon(incident_id: UUID, ledger: Ledger, head: str) -> Future[None]:
    return _writer.submit(_save, incident_id, ledger, head)


def forget_soon(incident_id: UUID) -> Future[None]:
    return _writer.submit(_path(incident_id).unlink, missing_ok=True)


def _save(incident_id: UUID, ledger: Ledger, head: str) -> None:
    late = len(ledger.checkpoints) - _LATEST
    earlier = {
        number: board.sheets
        for number, board in enumerate(ledger.checkpoints)
        if board and number and number % (_EVERY_LATE if number >= late else _EVERY_EARLY) == 0
    }
    packer, path = _Packer(packed := io.BytesIO(), pickle.HIGHEST_PROTOCOL), _path(incident_id)
    packer.received = ledger.received
    try:
        packer.dump((ledger.folded.sheets, earlier))
        path.parent.mkdir(mode=0o700, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=path.parent) as scratch:
            heading = b"%d %s\n" % (ledger.seq, _signature(incident_id, head, packed.getvalue()))
            (draft := Path(scratch, "draft")).write_bytes(heading + packed.getvalue())
            draft.replace(path)
    except Exception:
        logger.exception("Incident %s has no new checkpoint, so it will be slower to open.", incident_id)


def resume(incident: Incident, opening: Ledger, entries: Sequence[Entry]) -> Ledger:
    """The ledger of as many of these entries as the file has folded, or else `opening`."""
    try:
        heading, _, packed = _path(incident.pk).read_bytes().partition(b"\n")
        number, signature = heading.split()
        seq = int(number)
    except (OSError, ValueError):
        return opening
    if not 0 < seq <= len(entries) or entries[seq - 1].stamp.seq != seq:
        return opening
    head = incident.entries.values_list("hash", flat=True).get(seq=seq)
    if not hmac.compare_digest(signature, _signature(incident.pk, head, packed)):
        return opening
    unpacker, first = _Unpacker(io.BytesIO(packed)), opening.folded
    unpacker.received = entries
    try:
        folded, earlier = unpacker.load()
    except Exception:
        logger.exception("The checkpoint of incident %s was not used.", incident.pk)
        return opening
    kept = {number: replace(first, sheets=sheets) for number, sheets in earlier.items()}
    return opening.plus_folded(entries[:seq], replace(first, sheets=folded), kept)
