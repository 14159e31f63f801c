"""A drill's script: its radio traffic, and the entries that each message calls for."""

import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any
from uuid import UUID

from command_board.engine.checking import check, check_entry
from command_board.engine.opening import NewIncident
from fireground.profile import Profile
from fireground.refusals import MalformedError
from resources.requests.packages import Packages

FOLDER = Path(__file__).parent / "scripts"
NO_ID = str(UUID(int=0))
Sent = Mapping[str, Any]


@dataclass(frozen=True)
class Message:
    # Seconds after dispatch.
    at: int
    speaker: str
    say: str
    # What a demonstration points out, and the sheet or the view that it opens.
    notice: str = ""
    shows: str = ""
    # The taps that record it.
    how: str = ""
    # The entries that the trainee should make, and those that the script always makes, as dispatch would.
    record: Sequence[Sent] = ()
    given: Sequence[Sent] = ()
    # Other words and entries, for a profile that cannot take these.
    otherwise: Mapping[str, Any] | None = None

    def fits(self, profile: Profile) -> bool:
        try:
            for sent in (*self.record, *self.given):
                canonical(sent, profile)
        except MalformedError:
            return False
        return True


@dataclass(frozen=True)
class Script:
    title: str
    about: str
    incident: Sent
    messages: tuple[Message, ...]

    @property
    def seconds(self) -> int:
        return self.messages[-1].at

    def under(self, profile: Profile) -> "Script":
        """The script as a department with this profile would hear it."""
        return replace(self, messages=tuple(_as_heard(each, profile) for each in self.messages))

    def fits(self, profile: Profile) -> bool:
        try:
            check(NewIncident, self.incident, profile)
        except MalformedError:
            return False
        return all(message.fits(profile) for message in self.under(profile).messages)


def _as_heard(message: Message, profile: Profile) -> Message:
    """The message in this department's terms, naming only the packages that the department has."""
    packages = profile[Packages].packages
    asked = {sent["package"] for sent in message.record if "package" in sent}
    if message.otherwise and not (asked <= packages.keys() and message.fits(profile)):
        return replace(message, **message.otherwise)
    if "rid" in asked & packages.keys():
        return replace(message, say=message.say.replace("RID", packages["rid"].label))
    return message


def naming(sent: Sent, mayday: str) -> Sent:
    """A script cannot know the id of a trainee's MAYDAY, so it writes "open" in its place."""
    return {**sent, "mayday": mayday} if "mayday" in sent else sent


def canonical(sent: Sent, profile: Profile) -> dict[str, Any]:
    """Its fields as the journal would store them."""
    return check_entry({"id": NO_ID, **naming(sent, NO_ID)}, profile)[1]


def _message(at: str, **rest: Any) -> Message:
    minutes, seconds = at.split(":")
    return Message(at=int(minutes) * 60 + int(seconds), **rest)


def _read(path: Path) -> Script:
    table = tomllib.loads(path.read_text(encoding="utf-8"))
    messages = tuple(_message(**each) for each in table.pop("messages"))
    return Script(**table, messages=messages)


@cache
def scripts() -> Mapping[str, Script]:
    return {path.stem: _read(path) for path in sorted(FOLDER.glob("*.toml"))}
