"""Remembers a choice of columns for the next file like it."""

from collections.abc import Collection, Mapping, Sequence

from command_board.tables.columns import Column, recognise, with_choices
from command_board.tables.models import ColumnChoice
from command_board.tables.table import Table, quoted
from fireground.words import listing, squeezed

# The share of two files' headings that both must have. A report gains or loses a column now and then.
_ALIKE = 0.65


def _headings(table: Table) -> set[str]:
    return set(map(squeezed, table.headings))


def choice_for(table: Table, kinds: Collection[str]) -> ColumnChoice | None:
    """The choice that was made for the file most like this one. Of equals, the latest."""
    here = _headings(table)

    def likeness(choice: ColumnChoice) -> float:
        has_them = all(squeezed(heading) in here for heading in choice.chosen.values() if heading)
        return has_them * len(here & set(choice.headings)) / len(here | set(choice.headings))

    best = max(ColumnChoice.objects.filter(kind__in=kinds), key=likeness, default=None)
    return best if best and likeness(best) >= _ALIKE else None


def _recalled(table: Table, kind: str, columns: Sequence[Column]) -> dict[str, str]:
    chosen = choice.chosen if (choice := choice_for(table, [kind])) else {}
    return {column.key: chosen[column.key] for column in columns if column.key in chosen}


def as_last_time(
    table: Table, kind: str, columns: Sequence[Column], chosen: Mapping[str, str] | None = None
) -> dict[str, int]:
    """The position of each column: as now `chosen`, else as remembered, else as recognised."""
    earlier = {
        key: each for key, each in _recalled(table, kind, columns).items() if key not in (chosen or {})
    }
    return with_choices(table, columns, {**earlier, **(chosen or {})})


def reminder(table: Table, kind: str, columns: Sequence[Column], found: Mapping[str, int]) -> list[str]:
    """A note of each remembered choice that is in use."""
    labels = {column.key: column.label for column in columns}
    used = [
        f"{labels[key]} is {f'read from {quoted(heading)}' if heading else 'left out'}"
        for key, heading in _recalled(table, kind, columns).items()
        if squeezed(heading) == squeezed(table.headings[found[key]] if key in found else "")
    ]
    return [f"As chosen for an earlier file like this: {listing(used)}."] if used else []


def remember(table: Table, kind: str, columns: Sequence[Column], found: Mapping[str, int]) -> None:
    """Call it once the file has been imported, so that a choice that was only tried is not kept."""
    recognised, headings = recognise(table.headings, columns), sorted(_headings(table))
    chosen = {
        column.key: table.headings[found[column.key]] if column.key in found else ""
        for column in columns
        if found.get(column.key) != recognised.get(column.key)
    }
    same = [each.pk for each in ColumnChoice.objects.all() if each.headings == headings]
    ColumnChoice.objects.filter(pk__in=same).delete()
    # Store it even with nothing chosen, so that it outweighs the choice for a less similar file.
    ColumnChoice.objects.create(kind=kind, headings=headings, chosen=chosen)
