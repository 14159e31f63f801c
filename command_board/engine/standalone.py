"""Sets Django up for its templates alone, as on a tablet, where there are no apps and no database."""

from datetime import UTC
from pathlib import Path

from django.apps import apps
from django.conf import settings
from django.utils import timezone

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
    settings.configure(TEMPLATES=[backend | {"OPTIONS": options}], USE_I18N=False)
    apps.populate([])
    # Django looks its default zone up even while another is active, and a tablet has no database of zones.
    timezone.get_default_timezone = lambda: UTC  # type: ignore[assignment, return-value]
