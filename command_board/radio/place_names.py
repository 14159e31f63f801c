"""Finds the places among a line's words."""

from functools import lru_cache

from accountability.rules.places import canonical_place
from command_board.radio.phrasebook import NOTHING, Found
from command_board.radio.scanning import COUNTED, Scan
from fireground.profile import Profile


class PlaceNames(Scan):
    def find(self, at: int) -> Found:
        run = self.run(at, 4)
        # "PAR 3 floor 2" holds no third floor.
        if self.words[at].is_number and not self.joined(at + 1):
            return NOTHING
        if run[0] == "f" and self.joined(at + 1):
            run = ("floor", *run[1:])
        # The "a" of "a side Bravo window" names no side.
        if run[:2] == ("a", "side") and _place(run[1:3], self.profile) not in (None, "side alpha"):
            return NOTHING
        for size in range(len(run), 0, -1):
            counts = size > 2 and run[size - 1].isdigit() and self.tag(at + size) in COUNTED
            if not counts and (place := _place(run[:size], self.profile)):
                return size, "PLACE", place
        return NOTHING


@lru_cache(maxsize=8192)
def _place(words: tuple[str, ...], profile: Profile) -> str | None:
    # What is not a place comes back as it was typed, which capitals make plain.
    typed = " ".join(words).upper()
    place = canonical_place(typed, profile)
    return None if place == typed else place
