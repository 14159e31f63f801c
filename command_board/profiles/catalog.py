"""The profiles that an incident can be started with."""

from functools import cache
from pathlib import Path

from command_board.profiles.reading import read_profile
from fireground.profile import About

SHIPPED = Path(__file__).parent / "shipped"


@cache
def _shipped() -> dict[str, str]:
    """A shipped profile is a folder of TOML files, one for each subject, read as one text."""
    return {
        folder.name: "\n".join(file.read_text(encoding="utf-8") for file in sorted(folder.glob("*.toml")))
        for folder in sorted(SHIPPED.iterdir())
        if folder.is_dir()
    }


def profile_text(key: str) -> str | None:
    return _shipped().get(key)


def profile_choices() -> list[tuple[str, str]]:
    return [(key, read_profile(toml)[About].name) for key, toml in _shipped().items()]
