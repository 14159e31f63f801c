"""KML's placemarks."""

import html
import io
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import ParseError, iterparse

from command_board.sites.importing.layer import WGS_84, Layer, Shape, layer_of
from command_board.tables.decoding import decode
from command_board.tables.table import unreadable

DECLARED = re.compile(rb"<\?xml[^>]{0,100}encoding=[\"'](?!utf)([\w-]+)", re.IGNORECASE)
# ArcGIS writes a feature's fields only as a table in its description.
DESCRIBED = re.compile(r"<t[dh][^<>]*>([^<]{1,80})</t[dh]>\s*<td[^<>]*>([^<]*)</td>", re.IGNORECASE)


def read(data: bytes, encoding: str) -> list[Layer]:
    declared = DECLARED.match(data)
    text, notes = decode(data, encoding or (declared[1].decode() if declared else ""))
    try:
        layer = layer_of("", _placemarks(text.strip()), WGS_84)
    except DefusedXmlException:
        raise unreadable("This KML file declares XML entities, which are not read.") from None
    except ParseError as fault:
        raise unreadable(f"This KML file is damaged or cut short at line {fault.position[0]}.") from None
    layer.table.notes.extend(notes)
    return [layer]


def _placemarks(text: str) -> Iterator[tuple[dict[str, Any], Shape]]:
    for _, element in iterparse(io.StringIO(text)):
        element.tag = element.tag.rpartition("}")[2]
        if element.tag == "Placemark":
            yield _fields(element), _shape(element)
            element.clear()


def _fields(placemark: Element) -> dict[str, Any]:
    description = placemark.findtext("description") or ""
    fields: dict[str, str | None] = {
        html.unescape(name): html.unescape(value) for name, value in DESCRIBED.findall(description)
    }
    fields |= {each.get("name", ""): each.text for each in placemark.iter("SimpleData")}
    fields |= {each.get("name", ""): each.findtext("value") for each in placemark.iter("Data")}
    own = {"name": placemark.findtext("name"), "address": placemark.findtext("address")}
    own["description"] = None if "<" in description else description
    fields |= {name: value for name, value in own.items() if value and name not in fields}
    return {name: None if value == "<Null>" else value for name, value in fields.items()}


def _shape(placemark: Element) -> Shape:
    if rings := placemark.findall(".//outerBoundaryIs//coordinates"):
        return {"type": "MultiPolygon", "coordinates": [[_corners(ring)] for ring in rings]}
    if (point := placemark.find(".//Point/coordinates")) is not None:
        return {"type": "MultiPoint", "coordinates": _corners(point)}
    return None if placemark.find(".//LineString") is None else {"type": "LineString"}


def _corners(element: Element) -> list[list[str]]:
    packed = " ".join((element.text or "").split()).replace(", ", ",").replace(" ,", ",")
    return [corner.split(",") for corner in packed.split()]
