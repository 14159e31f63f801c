"""The choices that settle how a table is read: its encoding and its columns."""

from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from command_board.tables.columns import Column, recognise
from command_board.tables.decoding import CODE_PAGES, OTHER_ENCODINGS
from command_board.tables.table import Table
from fireground.refusals import RefusedError

AS_THE_FILE_SHOWS = ("", "As the file shows")


def choice(label: str, options: Mapping[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=[AS_THE_FILE_SHOWS, *options.items()])


class ReadingForm(forms.Form):
    encoding = choice("Text encoding", CODE_PAGES | OTHER_ENCODINGS)

    def chosen(self, name: str) -> str:
        self.is_valid()
        return str(getattr(self, "cleaned_data", {}).get(name, ""))

    def refuse(self, refusal: RefusedError) -> None:
        """Shows the refusal beside the field that can fix it."""
        self.is_valid()
        self.add_error(refusal.field if refusal.field in self.fields else None, refusal.message)


class ColumnsForm(forms.Form):
    """A select for each thing that can be read, set to the column that was `found` or else recognised."""

    def __init__(
        self,
        table: Table,
        columns: Sequence[Column],
        data: Mapping[str, Any],
        prefix: str,
        found: Mapping[str, int] | None = None,
    ) -> None:
        found = recognise(table.headings, columns) if found is None else found
        names = {column.key: f"{prefix}-{column.key}" for column in columns}
        values = {name: data.get(name, str(found.get(key, ""))) for key, name in names.items()}
        super().__init__(values, prefix=prefix)
        options = [("", "Not in the file"), *((str(at), each[:60]) for at, each in enumerate(table.headings))]
        for column in columns:
            self.fields[column.key] = forms.ChoiceField(label=column.label, choices=options, required=False)

    @property
    def positions(self) -> dict[str, int]:
        self.is_valid()
        return {key: int(at) for key, at in self.cleaned_data.items() if at}
