"""GeoJSON, whole or with a feature on each line."""

import json
import re
from typing import Any

from command_board.sites.importing.layer import Layer, check_rows, layer_of
from command_board.tables.decoding import decode
from command_board.tables.table import unreadable


def read(data: bytes, encoding: str) -> list[Layer]:
    # Estimate the features from the braces before parsing, since millions of them would fill the memory.
    check_rows(data.count(b"{") // 4)
    text, notes = decode(data, encoding)
    whole = _parsed(text)
    if isinstance(whole, list):
        whole = {"features": whole}
    features = whole.get("features", [whole] if whole.get("type") == "Feature" else None)
    if not isinstance(features, list):
        raise unreadable("This is JSON, but not GeoJSON: it has no list of features.")
    layer = layer_of("", map(_feature, features), _projection(whole.get("crs")))
    layer.table.notes.extend(notes)
    return [layer]


def _parsed(text: str) -> Any:
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as fault:
        if fault.msg == "Extra data" or text.startswith("\x1e"):
            return [json.loads(line) for line in re.split(r"[\r\n\x1e]+", text) if line.strip()]
        raise unreadable(f"This GeoJSON file is damaged or cut short at line {fault.lineno}.") from None


def _feature(feature: Any) -> tuple[dict[str, Any], Any]:
    if not isinstance(feature, dict):
        return {}, None
    fields = feature.get("properties")
    own_id = {"id": feature["id"]} if "id" in feature else {}
    return own_id | (fields if isinstance(fields, dict) else {}), feature.get("geometry")


def _projection(declared: Any) -> str:
    """Today's GeoJSON is always in degrees. Older files, and many GIS programs, name another system."""
    if not declared:
        return ""
    about = declared.get("properties", {})
    return str(about.get("name") or f"EPSG:{about.get('code')}")
