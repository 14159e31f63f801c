"""Sets Django up for its templates alone, as on a tablet, where there are no apps and no database."""

from pathlib import Path

from django.apps import apps
from django.conf import settings

_INSTALLED = Path(__file__).parents[1] / "templates"


def configure(templates: Path = _INSTALLED) -> None:
    options = {
        "loaders": [
            ("django.template.loaders.cached.Loader", ["command_board.engine.template_loader.Loader"])
        ],
        "libraries": {
            "board": "command_board.engine.template_tags",
            "life_safety": "accountability.templatetags.life_safety",
        },
    }
    backend = {"BACKEND": "django.template.backends.django.DjangoTemplates", "DIRS": [templates]}
    settings.configure(TEMPLATES=[backend | {"OPTIONS": options}], TIME_ZONE="UTC", USE_I18N=False)
    apps.populate([])
