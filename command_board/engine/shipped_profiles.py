"""The text of the profiles that come with the product."""

from functools import cache
from pathlib import Path

SHIPPED = Path(__file__).parents[1] / "profiles" / "shipped"


def _joined(folder: Path) -> str:
    """Joins a shipped profile's TOML files into one text. Any missing file comes from `generic`."""
    files = {file.name: file for each in (SHIPPED / "generic", folder) for file in each.glob("*.toml")}
    return "\n".join(files[name].read_text(encoding="utf-8") for name in sorted(files))


@cache
def shipped_profiles() -> dict[str, str]:
    return {folder.name: _joined(folder) for folder in sorted(SHIPPED.iterdir()) if folder.is_dir()}
