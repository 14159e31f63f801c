"""Lets any process answer a scrape with the metrics of every process.

Each process takes the first free number, holds that number's lock while it lives, and writes its metrics to a
file in the shared data folder. The library's own multiprocess mode goes by process id, which is the same in
every container, and it cannot tell when a process has been killed.
"""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import count
from pathlib import Path

from django.conf import settings
from filelock import BaseFileLock, FileLock, Timeout
from prometheus_client import Metric, generate_latest
from prometheus_client.parser import text_string_to_metric_families

from command_board.web.measures import REGISTRY

logger = logging.getLogger(__name__)

_WRITE_SECONDS = 2


def _turn() -> BaseFileLock:
    """The lock on the whole folder.

    It stops a file from being read half written, and a probe of a lock from passing for a living process.
    """
    return FileLock(settings.DATA_DIR / "metrics.lock", timeout=2)


def _life(file: Path) -> BaseFileLock:
    return FileLock(file.with_suffix(".lock"), timeout=0, thread_local=False)


@cache
def _own(data_folder: Path) -> tuple[Path, BaseFileLock]:
    (folder := data_folder / "metrics").mkdir(exist_ok=True)
    for number in count(1):
        life = _life(file := folder / f"{number}.prom")
        with suppress(Timeout):
            life.acquire()
            break
    return file, life


def _write() -> None:
    _own(settings.DATA_DIR)[0].write_bytes(generate_latest(REGISTRY))


def _living() -> Iterator[Path]:
    for file in sorted((settings.DATA_DIR / "metrics").glob("*.prom")):
        try:
            with _life(file):
                file.unlink()
        except Timeout:
            yield file


def every_process() -> list[Metric]:
    """Every process's metrics. This one's also go through its file, so no count falls between scrapes."""
    with _turn():
        _write()
        written = {file.stem: file.read_text("utf-8") for file in _living()}
    merged: dict[str, Metric] = {}
    for number, text in written.items():
        for family in text_string_to_metric_families(text):
            if family.name.endswith("_created"):
                continue
            whole = merged.setdefault(family.name, Metric(family.name, family.documentation, family.type))
            for sample in family.samples:
                whole.add_sample(sample.name, sample.labels | {"process": number}, sample.value)
    return list(merged.values())


def _keep_writing() -> None:
    while True:
        try:
            with _turn():
                _write()
        except OSError:
            logger.warning("This process's metrics could not be written to the data folder.")
            time.sleep(60)
        time.sleep(_WRITE_SECONDS)


def start() -> None:
    if settings.METRICS_TOKEN:
        threading.Thread(target=_keep_writing, name="metrics", daemon=True).start()
