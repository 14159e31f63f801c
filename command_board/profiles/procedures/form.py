"""The form for one item. It writes only the changed boxes, so two people's edits do not conflict."""

from contextlib import suppress
from typing import Any

from django import forms
from django.core import signing
from django.http import QueryDict

from command_board.engine.profile_toml import read_tables
from command_board.profiles.procedures.phrases import Phrases
from command_board.profiles.procedures.topic import Setting, Topic
from command_board.profiles.rewriting import rewritten
from command_board.profiles.tables import Tables, closed, is_blank, opened, settings_of

# A placeholder key for a new item until it has a name. No real key contains a space.
_UNNAMED = "not yet named"


class ItemForm(forms.Form):
    """Edits one item. It adds one if there is no key, or if someone has since removed that item."""

    def __init__(self, topic: Topic, toml: str, key: str | None, sent: QueryDict | None = None) -> None:
        self.topic, self.toml, self.tables = topic, toml, settings_of(toml)
        self.key, self.is_new = key, key not in topic.names(self.tables)
        settings = topic.settings(self.tables, key or _UNNAMED)
        # What the boxes held when the page was opened.
        shown = {each.name: each.read(self.tables) for each in settings}
        if sent and not self.is_new:
            with suppress(signing.BadSignature):
                shown |= signing.loads(sent.get("shown", ""), salt=__name__)
        super().__init__(sent, initial=shown)
        self.fields.update({each.name: each.field for each in settings})
        if key is None:
            self.fields.update(topic.questions(self.tables))
        self.draft: Tables = opened(read_tables(toml))

    @property
    def shown(self) -> str:
        return signing.dumps(self.initial, salt=__name__, compress=True)

    def clean_label(self) -> str:
        label: str = self.cleaned_data["label"]
        others = (name for key, name in self.topic.names(self.tables).items() if key != self.key)
        if label.casefold() in map(str.casefold, others):
            raise forms.ValidationError("Another in this list already has that name.")
        return label

    def clean(self) -> None:
        mistakes = self.topic.mistakes(self.cleaned_data)
        for name, mistake in mistakes.items():
            self.add_error(name, mistake)
        if not self.is_new:
            # A value written by hand may be outside a box's limits. That is allowed until someone changes it.
            for name in set(self.errors) - set(self.changed_data) - set(mistakes):
                del self.errors[name]
        elif "label" in self.cleaned_data:
            self.key = self.key or self.topic.key_for(self.tables, self.cleaned_data)
            self.topic.start(self.draft, self.key)
        else:
            return
        for setting in self.topic.settings(self.tables, self.key or _UNNAMED):
            if setting.name in self.cleaned_data:
                try:
                    self._write(setting, self.cleaned_data[setting.name])
                except forms.ValidationError as error:
                    self.add_error(setting.name, error)

    def _write(self, setting: Setting, value: Any) -> None:
        if not self.is_new and setting.name not in self.changed_data:
            return
        if isinstance(setting, Phrases):
            value = setting.checked(self.tables, value)
            if self.is_new and not value:
                value = setting.for_name(self.tables, self.cleaned_data["label"])
        if self.is_new:
            if not is_blank(value):
                setting.write(self.draft, value)
            return
        theirs = setting.read(self.tables)
        if repr(theirs) != repr(self.initial[setting.name]) and theirs != value:
            self.initial[setting.name] = theirs
            now = setting.show(theirs).replace("\n", "; ")
            raise forms.ValidationError(
                f"Someone else changed this to “{now}” after you opened the page. If yours should replace "
                "it, send the form again."
            )
        setting.write(self.draft, value)

    def changed_text(self) -> str:
        return rewritten(self.toml, closed(self.draft))

    def text_without_it(self) -> str:
        draft = opened(read_tables(self.toml))
        self.topic.remove(draft, self.key or _UNNAMED)
        return rewritten(self.toml, closed(draft))
