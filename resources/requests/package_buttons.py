"""What can be asked for, each with its complement and the words to say."""

from collections.abc import Iterator
from typing import Any

from fireground.board import Board
from fireground.details import Details
from fireground.screen import Fragment
from fireground.words import phrase
from resources.requests.packages import Package, Packages, needs_in_words
from resources.requests.rules import Request, Requests, alarm_label
from resources.units.staging_area import Staging


def _opening(board: Board, caller: str) -> str:
    return board.profile[Packages].opening.replace("{command}", caller)


def _asking(board: Board, key: str, label: str, particulars: str = "") -> str:
    staging = board[Staging]
    asking = board.profile[Packages].named(key).say.replace("{label}", label)
    where = key == "next_alarm" and staging.level == 2 and staging.place and f"staging at {staging.place}"
    return phrase(
        phrase(asking, particulars, between=" " if key == "special_call" else ", "), where, between=", "
    )


def words_to_say(board: Board, request: Request, caller: str) -> str:
    """The radio request. Dispatch knows a package's usual units, so they are listed only if they differ."""
    package = board.profile[Packages].named(request.package)
    standard = (package.needs, package.needs_without_hydrants, *(level.needs for level in package.levels))
    particulars = phrase(
        request.patients and f"{request.patients} patients",
        request.needs not in standard and needs_in_words(request.needs, board.profile),
        request.wanted,
        request.in_place_of and f"in place of {request.in_place_of}",
        between=", ",
    )
    return f"{_opening(board, caller)}, {_asking(board, request.package, request.label, particulars)}."


def _offer(board: Board, key: str, package: Package) -> dict[str, Any]:
    label = alarm_label(board[Requests].alarm_level + 1) if key == "next_alarm" else package.label
    return {
        "key": key,
        "label": label,
        "needs": needs_in_words(package.complement(hydrants=board[Details].hydrants), board.profile),
        "say": _asking(board, key, label),
        "levels": [
            {
                "label": level.label or label,
                "patients": f"{level.fewest_patients} to {level.most_patients} patients",
                "needs": needs_in_words(level.needs, board.profile),
                "say": _asking(board, key, level.label or label),
            }
            for level in package.levels
        ],
    }


def package_parts(board: Board, caller: str) -> Iterator[Fragment]:
    offers = [_offer(board, key, package) for key, package in board.profile[Packages].packages.items()]
    opening = _opening(board, caller)
    ready = {"packages": [each for each in offers if each["key"] != "special_call"], "opening": opening}
    yield Fragment("packages", "packages", "requests/packages.html", ready)
    special = {
        "say": f"{opening}, {_asking(board, 'special_call', 'Special call')}",
        "open_packages": [each for each in offers if not each["needs"] and each["key"] != "special_call"],
    }
    yield Fragment("special-call", "special-call", "requests/special_call.html", special)
