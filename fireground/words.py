"""Small helpers for the sentences that the board writes."""

from collections.abc import Iterable


def phrase(*parts: object, between: str = " ") -> str:
    """Joins the parts that are not empty."""
    return between.join(map(str, filter(None, parts)))


def people(count: int) -> str:
    return "1 person" if count == 1 else f"{count} people"


def listing(names: Iterable[str]) -> str:
    *most, last = list(names) or [""]
    return f"{', '.join(most)} and {last}" if most else last


def ordinal(number: int) -> str:
    ending = "th" if 10 <= number % 100 <= 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def counted(count: int, thing: str) -> str:
    return f"{count} {thing}" if count == 1 else f"{count} {thing}s"


def squeezed(text: str) -> str:
    """The text's letters and digits in lower case, for matching whatever its spacing and punctuation."""
    return "".join(filter(str.isalnum, text)).casefold()
