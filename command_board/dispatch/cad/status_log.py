"""Reads an export that has a row for each status, in any order, as each unit's trips."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import pairwise

from command_board.dispatch.cad.columns import STATUS_TIMES, status_named
from command_board.tables.table import Row, Table, quoted, unreadable
from command_board.tables.times import Times
from fireground.words import counted, listing

_ORDER = {column.key: at for at, column in enumerate(STATUS_TIMES)}
_ENDS = {"cleared", "cancelled"}
_MOST_NAMED = 20
_status = lru_cache(maxsize=1000)(status_named)


def is_a_log(tables: Sequence[Table], columns: Mapping[str, int]) -> bool:
    """Whether the export has a row for each status. A Status column alone does not show that."""
    if "status" not in columns or columns.keys() & {"responding", "on_scene", *_ENDS}:
        return False
    given = {_status(row["status"]) for table in tables for row in table.rows(columns)} - {None}
    if "status_time" in columns:
        return len(given) > 1 or "dispatched" not in columns
    return len(given) > 1 and "date" in columns and "dispatched" not in columns


def unknown_statuses(rows: Sequence[Row]) -> list[str]:
    """A note listing the statuses that are not recognised. Raises if none is recognised."""
    unknown = Counter(row["status"] for row in rows if not _status(row["status"]))
    named = [
        f"{quoted(words)} ({counted(count, 'row')})" for words, count in unknown.most_common(_MOST_NAMED)
    ]
    named += [f"{len(unknown) - _MOST_NAMED} more"] * (len(unknown) > _MOST_NAMED)
    if rows and unknown.total() == len(rows):
        raise unreadable(f"No status here is one such as Dispatched or On scene: {listing(named)}.", "column")
    return [f"Statuses not read: {listing(named)}."] if unknown else []


def trips(
    timed: Sequence[tuple[Row, datetime]], unit_of: Callable[[Row], str]
) -> Iterator[tuple[Row, dict[str, datetime]]]:
    """Each trip of one call, as its first row and the first time of each status."""
    by_unit: dict[str, list[tuple[Row, dict[str, datetime]]]] = defaultdict(list)
    for row, at in sorted(timed, key=lambda each: (each[1], _ORDER.get(_status(each[0]["status"]) or "", 0))):
        made, status = by_unit[unit_of(row)], _status(row["status"])
        ended = bool(made and made[-1][1].keys() & _ENDS)
        if not made or (ended and status in ("dispatched", "responding", "staged", "on_scene")):
            made.append((row, {}))
        elif ended:
            continue
        if status:
            made[-1][1].setdefault(status, at)
    for made in by_unit.values():
        for row, times in made:
            # A unit with no status that can be read was still on the call.
            yield row, times or {"dispatched": next(at for each, at in timed if each is row)}


def timed_rows(rows: Sequence[Row], times: Times) -> list[tuple[Row, datetime]]:
    """One call's rows, each with its instant."""
    days = [times.day(row, "date") or times.day(row, "received") for row in rows]
    timed = []
    for row, day in zip(rows, days, strict=True):
        if not (at := times.instant(row, "status_time", day, None)):
            raise unreadable(f"{row.name} has a status but no time.", "column")
        timed.append((row, at))
    sent = sorted(at for row, at in timed if _status(row["status"]) == "dispatched")
    if len(set(days)) > 1 or not sent or any(times.day(row, "status_time") for row in rows):
        return timed
    # Every row has the call's date, so a time well before its first dispatch is past midnight.
    first = next(
        (later for earlier, later in pairwise(sent) if later - earlier > timedelta(hours=12)), sent[0]
    )
    return [(row, times.instant(row, "status_time", None, first) or at) for row, at in timed]
