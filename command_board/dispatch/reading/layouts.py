"""A taught format: where each field stands, worked out from pages that an administrator marked.

A field's place is a region of the page, between two fixed texts or in a numbered cell, plus a way to trim it.
Learning tries the likeliest places first, and keeps the first that reproduces every page's marks.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from command_board.dispatch.reading.labels import parts_of
from command_board.dispatch.reading.streets import find_address, house_on_any_street

FIELDS = {
    "address": "Address",
    "call": "Call type",
    "box": "Box",
    "units": "Units",
    "number": "Incident number",
}
_DELIMITERS = ("\n", "|", ";", "\t", "*", "~", "^", " - ", "//", "/", ",", ":", "-", "  ")
_TOKEN = re.compile(r"\w+|[^\w ]")
_EDGES = " \t\n,;|*~^:/-"
_MOST_SKIPPED = 6

Place = Mapping[str, Any]
Span = tuple[int, int]


class UnlearnableError(ValueError):
    """Says in a sentence why the marks do not make a format."""


def _tidy(text: str) -> str:
    return " ".join(text.split()).strip(_EDGES)


def _find(literal: str, text: str, start: int = 0) -> re.Match[str] | None:
    """Finds the text as whole words, ignoring case and the number of spaces."""
    body = " *".join(map(re.escape, _TOKEN.findall(literal)))
    before, after = (r"(?<![^\W\d])" * literal[0].isalnum()), (r"(?![^\W\d])" * literal[-1].isalnum())
    return re.compile(before + body + after, re.IGNORECASE).search(text, start)


def _split(text: str, delimiter: str) -> list[str]:
    """Splits the page at the delimiter, but not at a time's colons or a date's slashes."""
    between_digits = rf"(?<!\d){delimiter}|{delimiter}(?!\d)"
    return re.split(
        {"  ": " {2,}", ":": between_digits, "/": between_digits}.get(delimiter, re.escape(delimiter)), text
    )


def _region(place: Place, text: str) -> str | None:
    if "cell" in place:
        cells = _split(text, place["delimiter"])
        return cells[place["cell"]] if -len(cells) <= place["cell"] < len(cells) else None
    start = 0
    if place["after"]:
        if not (label := _find(place["after"], text)):
            return None
        start = label.end()
    if place["before"].strip():
        end = _find(place["before"], text, start)
        return text[start : end.start()] if end else None
    return text[start:].lstrip(" ").partition("\n")[0] if place["before"] else text[start:]


def _value(place: Place, text: str) -> str | None:
    region = _region(place, text)
    if region is None:
        return None
    words = region.split()[place["skip"] :]
    trim, count, region = place["trim"], place["count"], " ".join(words)
    if trim in ("drop", "first", "last"):
        kept = {"drop": words[: len(words) - count], "first": words[:count], "last": words[-count:]}[trim]
        return _tidy(" ".join(kept))
    if trim == "call signs":
        run = re.search(r"(?:(?<!\S)[A-Z]+\d[\w-]*(?:[ ,]+[A-Z]+\d[\w-]*)*)", region, re.IGNORECASE)
        return run[0] if run else ""
    spot = find_address(region)
    if spot is None:
        return None
    cuts = {"address": (spot.start, spot.end), "before": (0, spot.start), "after": (spot.end, None)}
    return _tidy(region[slice(*cuts.get(trim, (spot.start, None)))])


def _is_address(text: str) -> bool:
    return bool(find_address(text) or house_on_any_street(text))


def read_with(layout: Mapping[str, Any], text: str) -> dict[str, str] | None:
    """Each field's text, or None if the page is not in this format."""
    if not all(_find(label, text) for label in layout["labels"]):
        return None
    if not layout["labels"] and {"address", "units"} & {part.role for part in parts_of(text)} - {
        *layout["roles"]
    }:
        return None
    for delimiter, (least, most) in layout["cells"].items():
        count = len(_split(text, delimiter))
        # With no labels or street to recognise the format by, the number of cells must be in range.
        if count < least or (count > most and not (layout["labels"] or layout["streets"])):
            return None
    values = {name: _value(place, text) for name, place in layout["places"].items()}
    address = values["address"]
    if not address or (layout["streets"] and not layout["labels"] and not _is_address(address)):
        return None
    if any(value is None and name not in layout["optional"] for name, value in values.items()):
        return None
    if any(values[name] and not re.search(r"\d", values[name] or "") for name in layout["numbered"]):
        return None
    return {name: value or "" for name, value in values.items()}


def spans_of(text: str, marks: Mapping[str, str]) -> dict[str, Span]:
    """Where each mark is. The longest is placed first, so that box 12 is not found in 12 MAIN ST."""
    spans: dict[str, Span] = {}
    for name, mark in sorted(marks.items(), key=lambda each: -len(each[1])):
        if not _tidy(mark):
            continue
        words = r"\s+".join(map(re.escape, _tidy(mark).split()))
        free = (
            found.span()
            for found in re.finditer(rf"(?<!\w){words}(?!\w)", text, re.IGNORECASE)
            if all(found.end() <= start or end <= found.start() for start, end in spans.values())
        )
        if (span := next(free, None)) is None:
            raise UnlearnableError(f"“{mark[:60]}” is not in its page, or is marked twice.")
        spans[name] = span
    return spans


def _fixed_texts(text: str, spans: Mapping[str, Span], edge: int, *, leftward: bool) -> list[str]:
    """Texts near a mark that may be the same on every page, nearest first. A label comes before a word."""
    tokens = [
        each for each in _TOKEN.finditer(text) if (each.end() <= edge if leftward else each.start() >= edge)
    ]
    near = tokens[-12:] if leftward else tokens[:12]
    runs = [near[at : at + size] for at in range(len(near)) for size in (2, 3, 1) if at + size <= len(near)]
    runs.sort(key=lambda run: edge - run[-1].end() if leftward else run[0].start() - edge)
    texts = [
        text[run[0].start() : run[-1].end()]
        for run in runs
        if all(run[-1].end() <= start or end <= run[0].start() for start, end in spans.values())
    ]
    return [each for each in dict.fromkeys(texts) if not re.search(r"\d|\n", each)]


def _places(text: str, spans: Mapping[str, Span], name: str) -> Iterator[Place]:
    start, end = spans[name]
    lefts = _fixed_texts(text, spans, start, leftward=True)
    rights = _fixed_texts(text, spans, end, leftward=False)

    def is_label(each: str) -> bool:
        return bool(re.fullmatch(r"[\w ]+ ?[:=#]", each))

    def is_mark(each: str) -> bool:
        return is_label(each) or not re.search(r"\w", each)

    labelled = [
        {"after": left, "before": right}
        for left in filter(is_label, lefts)
        for right in [*filter(is_mark, rights), "\n", ""]
    ]
    cells = [
        {"delimiter": delimiter, "cell": cell}
        for delimiter in _DELIMITERS
        if (count := len(_split(text, delimiter))) > 1
        for cell in (len(_split(text[: start + 1], delimiter)) - 1, -len(_split(text[end - 1 :], delimiter)))
        if cell < count
    ]
    # A plain word may be the same on the marked pages by chance, as a town is, so it is tried last.
    marked = [
        {"after": a, "before": b}
        for a in ["", *filter(is_mark, lefts)]
        for b in [*filter(is_mark, rights), "\n", ""]
    ]
    worded = [
        {"after": left, "before": right} for left in ["", *lefts[:6]] for right in [*rights[:6], "\n", ""]
    ]
    by_form = {"address": ["address", "from"], "units": ["call signs", "after"]}.get(
        name, ["before", "after"]
    )
    counts = range(1, _MOST_SKIPPED)
    whole = [("drop", 0, 0)]
    shaped = [(trim, skip, 0) for skip in range(_MOST_SKIPPED) for trim in by_form]
    counted = [("drop", skip, count) for count in range(_MOST_SKIPPED) for skip in range(_MOST_SKIPPED)]
    counted += [("first", skip, count) for count in counts for skip in range(_MOST_SKIPPED)]
    counted += [("last", 0, count) for count in counts]
    sure = labelled + cells + marked
    for regions, trims in ((sure, whole), (sure, shaped), (worded, whole + shaped), (sure + worded, counted)):
        for region in regions:
            if _tidy(text[start:end]) in " ".join((_region(region, text) or "").split()):
                yield from (
                    {**region, "trim": trim, "skip": skip, "count": count} for trim, skip, count in trims
                )


def learn(pages: Sequence[tuple[str, Mapping[str, str]]]) -> dict[str, Any]:
    """The layout that reproduces each page's marks."""
    marked = [(text, spans_of(text, marks)) for text, marks in pages]
    if len({text for text, _ in marked}) < 2:
        raise UnlearnableError("Mark at least two different pages, so that it shows what stays the same.")
    if not all("address" in spans for _, spans in marked):
        raise UnlearnableError("Mark the address on every page.")
    places: dict[str, Place] = {}
    for name, label in FIELDS.items():
        if not (first := next((each for each in marked if name in each[1]), None)):
            continue
        wanted = [(text, _tidy(text[slice(*spans[name])]) if name in spans else "") for text, spans in marked]
        fitting = (
            place
            for place in _places(*first, name)
            if all((_value(place, text) or "") == value for text, value in wanted)
        )
        if (place := next(fitting, None)) is None:
            raise UnlearnableError(
                f"{label} is not in the same place on every page. Check its marks, and the pages."
            )
        places[name] = place
    texts = [text for text, _ in marked]
    labels = dict.fromkeys(re.findall(r"\b[^\W\d]{2,20}:", texts[0]))
    fixed = [label for label in labels if all(_find(label, text) for text in texts)]
    delimiters = {place["delimiter"] for place in places.values() if "cell" in place}
    counts = {each: [len(_split(text, each)) for text in texts] for each in sorted(delimiters)}
    return {
        "places": places,
        "optional": [name for name in places if not all(name in spans for _, spans in marked)],
        "labels": fixed,
        # A page with another kind of label, or with words where these had numbers, is in another format.
        "roles": sorted({part.role for text in texts for part in parts_of(text)}),
        "numbered": [name for name in ("box", "number") if name in places and not (fixed or counts)],
        "cells": {delimiter: [min(each), max(each)] for delimiter, each in counts.items()},
        "streets": all(_is_address(text[slice(*spans["address"])]) for text, spans in marked),
    }
