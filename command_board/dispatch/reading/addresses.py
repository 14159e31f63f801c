"""Takes the address out of a field, leaving the town and the place's name behind."""

import re
from dataclasses import dataclass

from command_board.dispatch.reading.streets import (
    APARTMENT,
    Spot,
    find_address,
    house_on_any_street,
    is_street_type,
    to_last_street_type,
)
from fireground.words import phrase, squeezed

_BREAK = re.compile(r"[,;@:(\[<*|]| {3,}(?<!\d {3})| -+ |//")
_TOWN = re.compile(r"\.?[ ,-]+([^\W\d_]{2,}(?:[ .]+[^\W\d_]+){0,2}) *(?:$|[,:])")
_NONE_GIVEN = {"", "unknown", "unk", "none", "na", "tbd", "noaddress", "unknownaddress", "unknownlocation"}
_PARTS_OF_A_BUILDING = {"REAR", "FRONT", "UPSTAIRS", "DOWNSTAIRS", "BASEMENT", "APT", "FLOOR"}
_LONGEST = 8


@dataclass(frozen=True)
class Address:
    street: str
    town: str = ""
    # The field's other words.
    before: str = ""
    after: str = ""
    # Whether it has the form of a house or a corner.
    exact: bool = False


def address_at(text: str, spot: Spot) -> Address:
    before, after = text[: spot.start], text[spot.end :]
    near = re.split(r"[;|\n]", after)[0]
    apartment = APARTMENT.search(near) if spot.kind == "house" else None
    if apartment and apartment.start() > 3 and not re.match(r" *[@,:]| {3}", near):
        apartment = None
    town = _TOWN.match(near.replace(apartment[0], "") if apartment else near) or re.search(
        r", *([^\W\d_][^\d,]{2,30}), *[A-Z]{2}\b", after
    )
    street = re.sub(r"/(?: */)+", "/", text[spot.start : spot.end])
    street = re.sub(r"-\d\d/", " / ", street)
    street = " ".join(phrase(street, apartment and apartment[0]).split())
    words = town[1].upper().split() if town else []
    is_town = not (any(map(is_street_type, words[1:])) or _PARTS_OF_A_BUILDING & {*words})
    return Address(street, town[1] if town and is_town else "", before, after, spot.kind != "street")


def address_in(field: str) -> Address | None:
    """The address in a field that should hold one, even where it has no form that is known."""
    field = field.replace("~", " ")
    spot = find_address(field)
    pieces = [piece for each in _BREAK.split(field) if (piece := each.strip(" /-."))]
    # `600 ADAMS, OAK ST / ELM ST` is a house, and then its cross streets.
    house = next((piece for piece in pieces if (at := house_on_any_street(piece)) and at.start == 0), "")
    if spot and spot.kind != "street" and not (house and field.find(house) + len(house) <= spot.start):
        if spot.kind == "house" and re.fullmatch(r"[NSEW]\d+ *", field[: spot.start]):
            spot = Spot(0, spot.end, "house")
        elif spot.kind == "house":
            spot = to_last_street_type(field, spot)
        return address_at(field, spot)
    crossing = next((piece for piece in pieces if re.search(r"\w *[/&] *\w", piece)), "")
    # An exit or a mile marker says where on the road it is.
    if spot and not (
        house or crossing or re.search(r"\d", field[: spot.start] + _BREAK.split(field[spot.end :])[0])
    ):
        return address_at(field, spot)
    chosen = house.split("/")[0].strip() or crossing or next(iter(pieces), "")
    if (
        squeezed(chosen) in _NONE_GIVEN
        or len(chosen.split()) > _LONGEST
        or not re.search(r"[^\W\d_]", chosen)
    ):
        return None
    at_chosen = field.find(chosen)
    # A route may come before the corner, as in `US 64, HWY EB / OAK RD`.
    start = min(at_chosen, spot.start) if spot and crossing and not house else at_chosen
    return address_at(field, Spot(start, at_chosen + len(chosen), "house" if house else "street"))
