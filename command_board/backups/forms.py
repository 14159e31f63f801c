from pathlib import Path
from tempfile import TemporaryFile
from typing import Any
from uuid import uuid4

from django import forms
from django.conf import settings

from command_board.backups.folder import Plan


class PlanForm(forms.Form):
    folder = forms.CharField(
        max_length=500,
        required=False,
        widget=forms.TextInput({"autocapitalize": "none", "autocorrect": "off", "spellcheck": "false"}),
        help_text="On the server: best a USB disk or a network share. Leave it empty for the usual one.",
    )
    keep = forms.IntegerField(
        label="Backups to keep",
        min_value=1,
        max_value=1000,
        help_text="Older ones are deleted. Nothing else in the folder is touched.",
    )

    def __init__(self, data: Any = None) -> None:
        plan = Plan.read()
        super().__init__(data, initial={"folder": plan.chosen, "keep": plan.keep})
        self.fields["folder"].widget.attrs["placeholder"] = str(settings.BACKUP_FOLDER)
        if settings.BACKUP_FOLDER_FIXED:
            self.initial["folder"], self.fields["folder"].disabled = "", True
            self.fields["folder"].help_text = "To use another disk, set BOARD_BACKUPS in the server's .env."

    def clean_folder(self) -> str:
        # Windows puts quotation marks around a path that it copies.
        if not (typed := self.cleaned_data["folder"].strip('"')):
            return ""
        try:
            folder = Path(typed).expanduser()
            if not folder.is_absolute():
                raise forms.ValidationError("Give the whole path, as in /media/usb/backups or E:\\Backups.")
            if folder.resolve().is_relative_to(settings.ASSETS_DIR / "static"):
                raise forms.ValidationError("Anyone can download what is in that folder. Choose another.")
            folder.mkdir(mode=0o700, exist_ok=True)
            TemporaryFile(dir=folder).close()
        except (OSError, RuntimeError) as error:
            reason = getattr(error, "strerror", None) or str(error).rstrip(".")
            raise forms.ValidationError(f"The server cannot write there ({reason}).") from None
        return str(folder)

    def save(self) -> None:
        Plan(chosen=self.cleaned_data["folder"], keep=self.cleaned_data["keep"]).write()


class RestoreForm(forms.Form):
    """A browser sends a large file in parts, each within the limit on an upload."""

    file = forms.FileField(
        label="Backup file",
        error_messages={"required": "Choose a backup file.", "empty": "That file is empty."},
    )
    despite_breaks = forms.BooleanField(label="Accept the damaged log", required=False)
    upload = forms.UUIDField(initial=uuid4, widget=forms.HiddenInput)
    # Where this part starts, and the size of the whole. A file that is sent whole needs neither.
    offset = forms.IntegerField(min_value=0, required=False, widget=forms.HiddenInput)
    size = forms.IntegerField(min_value=0, required=False, widget=forms.HiddenInput)
