"""Keeps apart two units of a file whose call signs the profile would read as one."""

from collections import defaultdict
from collections.abc import Iterable

from command_board.tables.table import quoted, unreadable
from fireground.profile import Profile
from fireground.words import squeezed
from resources.units.call_signs import NUMBERED, Apparatus, canonical_call_sign, type_by_prefix

# A call sign as the file writes it, and the type that the file gives it.
Listed = tuple[str, str | None]


def renamed_by_type(listed: Iterable[Listed], profile: Profile) -> tuple[dict[Listed, str], list[str]]:
    """Renames units whose type contradicts their prefix, and returns the new names with a note for each.

    For example, the profile reads `TK62` as Truck 62. If the file says that it is a tanker, it becomes
    `TT62`.
    """
    sharing: dict[str, list[Listed]] = defaultdict(list)
    for each in dict.fromkeys(listed):
        try:
            sharing[canonical_call_sign(each[0], profile)].append(each)
        except ValueError:  # The error is reported later, with the number of its row.
            continue
    names: dict[Listed, str] = {}
    notes = []
    for usual, units in sharing.items():
        for written, kind in units:
            if kind and _is_misread(written, kind, usual, units, profile):
                names[written, kind] = name = _under_its_type(usual, kind, profile)
                if name in sharing:
                    raise unreadable(
                        f"{quoted(written)} would be {usual} by its letters, or {name} by its type, and "
                        "the file has another unit of that name. Write it another way."
                    )
                notes.append(
                    f"{quoted(written)} is {name} on the board, by its type. "
                    f"In this profile, a page or radio line that says {written} still means {usual}."
                )
    return names, notes


def _letters(call_sign: str) -> str:
    return squeezed(found["words"]) if (found := NUMBERED.fullmatch(call_sign)) else ""


def _is_misread(written: str, kind: str, usual: str, units: list[Listed], profile: Profile) -> bool:
    apparatus, implied = profile[Apparatus], type_by_prefix(usual, profile)
    if implied in apparatus.needs_met_by(kind) or kind in apparatus.needs_met_by(implied):
        return False
    letters = _letters(written)
    others = {other for text, other in units if _letters(text) != letters}
    if implied in others:
        return True
    # Two letters may be short for anything. A word such as Squad is the unit's name, whatever its type.
    has_a_prefix = any(prefix.type == kind for prefix in apparatus.prefixes.values())
    shortened = len(letters) == 2 and letters != _letters(usual) and letters in apparatus.spellings
    return has_a_prefix and shortened


def _under_its_type(usual: str, kind: str, profile: Profile) -> str:
    apparatus, found = profile[Apparatus], NUMBERED.fullmatch(usual)
    prefix = next((short for short, each in apparatus.prefixes.items() if each.type == kind), None)
    words = prefix or apparatus.type_named(kind).label[:40]
    return canonical_call_sign(f"{words} {found['number']}{found['rest']}"[:70], profile) if found else usual
