"""Reads a page in a format that nobody has taught: by its labels, and else by what each piece looks like."""

import re
from dataclasses import replace
from itertools import pairwise

from command_board.dispatch.reading.addresses import Address, address_at, address_in
from command_board.dispatch.reading.calls import (
    call_type_of,
    is_mutual_aid,
    leading_call,
    named_type,
    type_in_words,
)
from command_board.dispatch.reading.evidence import Evidence, Found
from command_board.dispatch.reading.labels import Part, parts_of
from command_board.dispatch.reading.streets import APARTMENT, Spot, find_address, house_on_any_street
from command_board.dispatch.reading.units import listed_units, unlabelled_units

_BETWEEN_CELLS = re.compile(r"[\n\t|;*~^>\[\]{}]|(?<!\d):|:(?!\d)| -+ |//|^ *\(|\)(?= |$)", re.MULTILINE)
_NUMBER = re.compile(r"#?(?=(?:[A-Z-]*\d){3})[A-Z\d][A-Z\d-]{2,24}(?![\w:/])", re.IGNORECASE)
_NUMBER_ANYWHERE = re.compile(
    r"(?<=\()#?[A-Z]{0,2}\d{6,9}(?=\))|(?<![\w-])(?:20\d\d|[A-Z]{0,2}\d\d)-\d{5,9}\b"
)
_BOX = re.compile(r"(?=[A-Z-]*\d)[A-Z\d][A-Z\d-]{0,11}(?![\w:])", re.IGNORECASE)
_BOX_IN_WORDS = re.compile(r"\bBOX(?: ALARM)? +#?(\d[\dA-Z-]{1,9})\b", re.IGNORECASE)
_NEIGHBOURS_BOX = re.compile(r"^ *(?:(?:BOX|[A-Z]{2}) +)?(\d{1,3}-\d{1,3}(?:-\d\d?)?) +", re.IGNORECASE)
_POSITION = re.compile(
    r"(?<![\d.])([+-]?\d\d?\.\d{4,})[ ,/;]+(?:LON\w* ?[:=] ?)?([+-]?\d{1,3}\.\d{4,})", re.IGNORECASE
)


def read_in_general(text: str, evidence: Evidence) -> Found:
    return _Reading(text, evidence).found


class _Reading:
    def __init__(self, text: str, evidence: Evidence) -> None:
        self.evidence, self.found = evidence, Found()
        self.parts = [each for part in parts_of(text) for each in self._settled(part)]
        self.cells = [cell for part in self.parts if not part.role for cell in _cells(part.text)]
        self.calls = self._values("call")
        # The lines above an unlabelled address, and the words beside it.
        self.above: list[str] = []
        self.beside: Address | None = None
        self.place_may_follow = False
        self.mutual_aid = any(map(is_mutual_aid, [*self.calls, *self.cells]))
        self._take_address(self._labelled_address() or self._loose_address(text))
        self._take_call()
        self._take_units()
        self._take_figures(text)

    def _settled(self, part: Part) -> list[Part]:
        """Some labels mean more than one thing, and some take only the first word after them."""
        if part.role not in ("number", "box", "word", "call"):
            return [part]
        spot = find_address(part.text)
        is_address = spot and spot.start == 0 and spot.kind == "house"
        first = None if is_address else (_BOX if part.role == "box" else _NUMBER).match(part.text)
        if part.role == "call":
            is_number = first and first[0] == part.text and sum(map(str.isdigit, part.text)) > 5
            return [replace(part, role="number", rank=99) if is_number else part]
        if part.role == "word":
            return [Part("", part.text if is_address else re.sub(r"^[^\s;]+", "", part.text))]
        if first:
            return [replace(part, text=first[0].lstrip("#")), Part("", part.text[first.end() :])]
        names_the_call = part.label in ("inc", "incident", "event")
        return [Part("call", part.text, part.label, 99) if names_the_call else Part("", part.text)]

    def _values(self, role: str) -> list[str]:
        parts = sorted((part for part in self.parts if part.role == role), key=lambda part: part.rank)
        return [part.text for part in parts if part.text]

    def _without_box(self, text: str) -> str:
        """A mutual-aid call starts with the other county's box, which would read as a house number."""
        if self.mutual_aid and (box := _NEIGHBOURS_BOX.match(text)):
            self.found.box = box[1]
            return text[box.end() :]
        return text

    def _labelled_address(self) -> Address | None:
        given = [
            found for value in self._values("address") if (found := address_in(self._without_box(value)))
        ]
        if exact := next((each for each in given if each.exact), None):
            return replace(exact, before="")
        if not given and (after_call := self._address_after_call()):
            return after_call
        # The label may be on a place's name, with the house under another.
        for text in [*self._values("place"), *self.cells]:
            if (spot := find_address(text)) and spot.kind == "house":
                return address_at(text, spot) if given or text not in self.cells else None
        return replace(given[0], before="") if given else None

    def _address_after_call(self) -> Address | None:
        """One label may cover both, with no mark between them: `CT:HF 12 MAIN ST`."""
        for at, value in enumerate(self.calls):
            known = leading_call(value, self.evidence)
            end = known or (0 if value[0].isdigit() else len(value.split()[0]))
            rest = self._without_box(value[end:]).lstrip(" /-,")
            spot = find_address(rest)
            if spot and spot.kind != "street":
                found: Address | None = address_at(rest, spot)
            elif spot or (house_on_any_street(rest) and (known or rest[0].isdigit())):
                found = address_in(rest)
            else:
                # With no street type, trust that a place follows only after a known code, on a page with a
                # box and units.
                sure = known and self._values("box") and self._values("units") and not self._any_house()
                found = address_in(rest) if sure else None
            if found and (found.exact or not self._any_house()):
                self.calls[at] = f"{value[:end]} {found.before}".strip(" @/-,;")
                self.place_may_follow = True
                self.cells += _cells(found.after)[1:]
                return replace(found, before="")
        return None

    def _any_house(self) -> bool:
        return any((spot := find_address(cell)) and spot.kind == "house" for cell in self.cells)

    def _loose_address(self, text: str) -> Address | None:
        street: tuple[int, Address] | None = None
        for at, whole in enumerate(self.cells):
            known = leading_call(whole, self.evidence)
            cell = self._without_box(whole[known:])
            spot, house = find_address(cell), house_on_any_street(cell)
            if house and (spot is None or (house.start < spot.start and spot.kind != "house")):
                if cell[: house.start].strip() or re.match(r" *[^\s,@#/]", cell[house.end :]):
                    if spot:
                        return None  # What looks like a street is likely this house's cross street.
                    continue
                spot = house if len(self.cells) > 2 or known else None
                # A number and a few words lose to a full house address later in the page.
                if spot and any(
                    (it := find_address(each)) and it.kind == "house" for each in self.cells[at:]
                ):
                    continue
            # A word before a colon is some label, as in `2 Disp:`.
            if spot is None or (f"{cell}:" in text and not find_address(cell)):
                continue
            other = re.fullmatch(r" *[/&] *([^\W\d]+(?: [^\W\d]+){0,2})", cell[spot.end :])
            if spot.kind == "street" and other and not type_in_words(other[1], self.evidence):
                spot = Spot(spot.start, len(cell), "street")
            found = address_at(cell, spot)
            found = replace(found, before=f"{whole[:known]} {found.before}".strip())
            if spot.kind != "street":
                return self._cut_out(at, found, text)
            if not street and not cell[: spot.start].strip(" @/-,") and (known or _ends_there(cell, spot)):
                street = at, found
        return street and self._cut_out(*street, text)

    def _cut_out(self, at: int, found: Address, text: str) -> Address:
        lines = {line.strip() for line in text.splitlines()}
        self.above = [cell for cell in self.cells[:at] if cell in lines]
        self.cells[at : at + 1] = [found.before, APARTMENT.sub("", found.after)]
        # Words that follow with no comma are as likely the call as the town.
        return found if found.after.lstrip().startswith(",") else replace(found, town="")

    def _take_address(self, address: Address | None) -> None:
        self.beside = address
        if address:
            flat = next(
                (each for each in self._values("apartment") if re.fullmatch(r"#?[\w-]{1,6}", each)), ""
            )
            has_one = not flat or APARTMENT.search(address.street)
            self.found.address = address.street if has_one else f"{address.street} #{flat.lstrip('#')}"
            self.found.town = next(iter(self._values("town")), address.town)[:60]

    def _take_call(self) -> None:
        evidence, found = self.evidence, self.found
        typed = [
            (call, call_type_of(call, evidence, place_may_follow=self.place_may_follow))
            for call in self.calls
        ]
        if not any(kind is not None for _, kind in typed):
            cells = [cell.strip(" @/-,") for cell in self.cells if re.search(r"[^\W\d_]{2}", cell)]
            # Two letters in a cell of their own are as likely a state or a town as a call.
            names = [*map(" ".join, pairwise(cells)), *cells]
            named = [
                (cell, named_type(cell, evidence)) for cell in names if len(cell) > 2 or cell == cells[0]
            ]
            described = [(cell, type_in_words(cell, evidence)) for cell in cells]
            unknown = [(cell, None) for cell in self.above if re.fullmatch(r"[^\d()]{2,40}", cell)]
            # If the page labels its call, other cells are remarks and count only if they exactly name a call.
            typed += named if self.calls else [*unknown[:1], *named, *described]
            known = any(kind is not None for _, kind in typed)
            if not (known or self.calls):
                typed = [*unknown[:1]]
        found.call, found.call_type = next(
            (each for each in typed if each[1] is not None), typed[0] if typed else ("", None)
        )
        if found.call_type == "" and self.mutual_aid and self.beside:
            said = _cells(self.beside.after) + [cell for cell in self.cells if not re.search(r"\d", cell)]
            kinds = (call_type_of(each, evidence) for each in said if len(each) > 2)
            found.call_type = next(filter(None, kinds), "")

    def _take_units(self) -> None:
        lists = self._values("units")
        if not lists:
            roles = [part.role for part in self.parts]
            leads = "unit" in roles and "address" not in roles[: roles.index("unit")]
            # After an address, `UNIT: 2B` is an apartment.
            lists = [
                value
                for value in self._values("unit")
                if leads
                or value in self.evidence.roster
                or not re.fullmatch(r"\d+-?\w?|[A-D]-?\d{0,3}", value)
            ]
        sent = [each for each in self._values("sent") if re.match(r"[A-Z]+\d|\d+-\d+(?![\d-])", each)]
        lists = lists or sent
        listed = tuple(dict.fromkeys(unit for each in lists for unit in listed_units(each, self.evidence)))
        cells = [cell.strip(" ,") for cell in self.cells]
        self.found.units = listed if lists else unlabelled_units(cells, self.evidence, lines=self.above)

    def _take_figures(self, text: str) -> None:
        found = self.found
        loose = "\n".join([*self.calls, *self.cells])
        in_words = [box[1] for box in _BOX_IN_WORDS.finditer(loose)]
        lines = [line for line in self.above if re.fullmatch(r"\d{3,5}[A-Z]{0,2}", line)]
        boxes = [found.box, *self._values("box"), *in_words, *(lines if len(lines) == 1 else ())]
        found.box = next(filter(None, boxes), "")
        anywhere = _NUMBER_ANYWHERE.search(" ".join(part.text for part in self.parts if not part.role))
        found.number = next(iter(self._values("number")), anywhere[0].lstrip("#") if anywhere else "")
        if pair := _POSITION.search(text):
            latitude, longitude = float(pair[1]), float(pair[2])
            # Some systems leave out the minus of a western longitude, and nothing shows which do.
            if abs(latitude) <= 90 and abs(longitude) <= 180 and min(latitude, longitude) < 0:
                found.position = latitude, longitude


def _cells(text: str) -> list[str]:
    return [cell for each in _BETWEEN_CELLS.split(text) if (cell := each.strip().rstrip(" -"))]


def _ends_there(cell: str, spot: Spot) -> bool:
    return not re.match(r"\.? *[^\s,@]", cell[spot.end :])
