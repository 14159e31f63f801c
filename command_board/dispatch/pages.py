"""Reads the text of a dispatch page."""

import re
from dataclasses import dataclass, replace
from datetime import datetime

from command_board.dispatch.reading.calls import call_type_of
from command_board.dispatch.reading.evidence import Evidence, Found
from command_board.dispatch.reading.general import read_in_general
from command_board.dispatch.reading.labels import parts_of
from command_board.dispatch.reading.layouts import read_with
from command_board.dispatch.reading.units import listed_units
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.refusals import MalformedError

MOST_UNITS = 100
NOT_A_PAGE = (
    "No address or unit can be read in this. A page looks like CT:HF 12 MAIN ST BOX:0903 DUE:E91 TO3."
)


@dataclass(frozen=True)
class Page:
    """What dispatch said, whether in a page or an alert."""

    text: str
    units: tuple[str, ...] = ()
    address: str = ""
    box: str = ""
    number: str = ""
    call_type: str | None = None
    sent_at: datetime | None = None
    # The sender's own id for the call.
    call_id: str = ""
    town: str = ""
    position: tuple[float, float] | None = None
    # Dispatch's words for the call, if they match no call type.
    unknown_call: str = ""
    # The taught format that read it.
    format: str = ""


def page_of(text: str, found: Found) -> Page:
    return Page(
        " ".join(text.split()),
        found.units if len(found.units) <= MOST_UNITS else (),
        found.address[:LONGEST_TEXT],
        found.box[:LONGEST_TEXT],
        found.number[:LONGEST_TEXT],
        found.call_type or None,
        town=found.town[:60],
        position=found.position,
        unknown_call=" ".join(found.call.split()) if found.call_type is None else "",
    )


def read_pages(text: str, profile: Profile, evidence: Evidence | None = None) -> list[Page]:
    """A paste may hold several pages. It is refused if one has neither an address nor a unit."""
    if len(text) > LONGEST_TEXT:
        raise _refused(f"A page holds at most {LONGEST_TEXT:,} characters.")
    pages = read_any(text, evidence or Evidence(profile))
    if not all(page.address or page.units for page in pages):
        raise _refused(NOT_A_PAGE)
    return pages


def read_any(text: str, evidence: Evidence) -> list[Page]:
    """Reads any text but a blank. Text that cannot be read gives a page with no other fields."""
    text = plain_text(text)
    if not text:
        raise _refused(NOT_A_PAGE)
    if len(text) > LONGEST_TEXT:
        return [
            replace(read_one(text[:LONGEST_TEXT].rpartition(" ")[0], evidence), text=" ".join(text.split()))
        ]
    return [read_one(each, evidence) for each in split_pages(text, evidence)]


def plain_text(text: str) -> str:
    text = text.encode(errors="replace").decode().replace("\0", "").replace("\xa0", " ")
    return "\n".join(line.rstrip() for line in text.splitlines()).strip()


def split_pages(text: str, evidence: Evidence) -> list[str]:
    """Splits a paste at lines, blank lines or a repeated heading, if each part is then a call."""
    heading = re.sub(r"\d+", r"\\d+", re.escape(text.partition("\n")[0]))
    for between in (r"\n+", r"\n\n+", rf"\n+(?={heading}$)"):
        texts = re.split(between, text, flags=re.MULTILINE)
        pages = (read_one(each, evidence) for each in texts)
        if len(texts) > 1 and all(
            page.address and (page.units or page.call_type or page.format) for page in pages
        ):
            return texts
    texts = []
    for line in text.splitlines():
        if not texts or _starts_again(texts[-1], line):
            texts.append("")
        texts[-1] += f"{line}\n"
    return [each.strip() for each in texts]


def _starts_again(page: str, line: str) -> bool:
    first = next((part for part in parts_of(line) if part.role), None)
    if first is None or first.role not in ("call", "address", "number"):
        return False
    labels = [part.label for part in parts_of(page) if part.role]
    return len(labels) > 1 and labels[0] == first.label


def _refused(message: str) -> MalformedError:
    return MalformedError("invalid_field", message, "text")


def read_one(text: str, evidence: Evidence) -> Page:
    found = read_in_general(text, evidence)
    for name, layout in evidence.formats:
        if marks := read_with(layout, text):
            if found.address != marks["address"]:
                found.town = ""
            found.address, found.box = marks["address"], marks.get("box", "")
            found.number = marks.get("number", found.number)
            found.units = listed_units(marks.get("units", ""), evidence)
            if "call" in marks:
                found.call, found.call_type = marks["call"], call_type_of(marks["call"], evidence)
            return replace(page_of(text, found), format=name)
    return page_of(text, found)


def units_in(text: str, profile: Profile) -> tuple[str, ...]:
    """`E91 TO3`, `E91,TO3` and `Engine 91, Tower 3` are the same two units."""
    units = listed_units(text, Evidence(profile))
    if len(units) > MOST_UNITS:
        raise _refused(f"A page holds at most {MOST_UNITS} units.")
    return units
