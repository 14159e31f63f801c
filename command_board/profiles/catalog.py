"""The profiles that an incident can be started with."""

from functools import cache
from pathlib import Path

from command_board.profiles.reading import read_profile
from fireground.profile import About

SHIPPED = Path(__file__).parent / "shipped"


def _joined(folder: Path) -> str:
    """A shipped profile is a folder of TOML files, read as one. For a file it lacks, it takes generic's."""
    files = {file.name: file for each in (SHIPPED / "generic", folder) for file in each.glob("*.toml")}
    return "\n".join(files[name].read_text(encoding="utf-8") for name in sorted(files))


@cache
def _shipped() -> dict[str, str]:
    return {folder.name: _joined(folder) for folder in sorted(SHIPPED.iterdir()) if folder.is_dir()}


def profile_text(key: str) -> str | None:
    return _shipped().get(key)


def profile_choices() -> list[tuple[str, str]]:
    return [(key, read_profile(toml)[About].name) for key, toml in _shipped().items()]
