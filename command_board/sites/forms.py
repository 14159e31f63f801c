"""Forms for a hydrant, for a tile server, and for how a file is read."""

from typing import Any
from urllib.parse import urlsplit

from django import forms

from command_board.sites.importing.kinds import IMPOSSIBLE_GPM
from command_board.sites.importing.projections import impossible
from command_board.sites.models import Hydrant, TileServer
from command_board.tables.forms import ReadingForm


class HydrantForm(forms.ModelForm):  # type: ignore[type-arg]
    latitude = forms.FloatField(min_value=-90, max_value=90, help_text="In degrees, such as 39.5754")
    longitude = forms.FloatField(
        min_value=-180, max_value=180, help_text="West is negative, such as -76.9958"
    )
    gpm = forms.IntegerField(label="Flow, GPM", required=False, min_value=1, max_value=IMPOSSIBLE_GPM - 1)

    class Meta:
        model = Hydrant
        fields = ["location", "label", "latitude", "longitude", "gpm", "colour", "draft"]
        labels = {"location": "Where it is", "label": "Number", "draft": "A site to draft from"}

    def clean(self) -> dict[str, Any]:
        given = super().clean() or {}
        if {"latitude", "longitude"} <= given.keys():
            given |= {name: round(given[name], 6) for name in ("latitude", "longitude")}
            if cause := impossible(given["longitude"], given["latitude"]):
                raise forms.ValidationError(f"This {cause}.")
        return given


class TileServerForm(forms.ModelForm):  # type: ignore[type-arg]
    closest_zoom = forms.IntegerField(min_value=1, max_value=22, initial=18, help_text="The last that it has")

    class Meta:
        model = TileServer
        fields = ["address", "credit", "closest_zoom", "vector"]
        labels = {"vector": "Its tiles are vectors, and not pictures"}
        help_texts = {"address": "With {z}, {x} and {y} in it", "credit": "The words that its terms ask for"}

    def clean_address(self) -> str:
        address: str = self.cleaned_data["address"]
        try:
            parts = urlsplit(address)
            sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            sound = False
        if not sound or set(parts.netloc) & set("{}@") or not address.isascii() or len(address.split()) > 1:
            raise forms.ValidationError(
                "Give an http or https address with one host, and no name or password."
            )
        if not all(f"{{{letter}}}" in address for letter in "zxy"):
            raise forms.ValidationError("The address needs {z}, {x} and {y}, where a tile's numbers go.")
        return address


class MapDataForm(ReadingForm):
    layer = forms.ChoiceField(label="Layer or sheet", required=False)
    projection = forms.CharField(
        label="Projection, such as EPSG:2248",
        required=False,
        max_length=40,
        widget=forms.TextInput({"placeholder": "As the file shows"}),
    )
    others = forms.ChoiceField(
        label="Those that the file lacks",
        required=False,
        choices=[("", "Are kept"), ("remove", "Are removed")],
    )
