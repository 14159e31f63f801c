"""The incident's talkgroup, its three support channels, and whether Command has restricted it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime

from accountability.crews.situation import change_situation
from fireground.board import Board
from fireground.entry import Entry
from fireground.fields import Text
from fireground.profile import Profile, Section
from fireground.subject import Subject
from fireground.words import phrase

subject = Subject()

SUPPORT = ("water", "staging", "support")


@dataclass(frozen=True)
class Talkgroups(Section, key="talkgroups"):
    word: str = "talkgroup"
    # Each fireground talkgroup, with its channels for water supply, staging and support.
    fireground: Mapping[str, tuple[str, str, str]] = field(default_factory=dict)

    def support_for(self, name: str) -> tuple[str | None, ...]:
        known = (channels for each, channels in self.fireground.items() if each.casefold() == name.casefold())
        return next(known, (None, None, None))


@dataclass(frozen=True)
class Talkgroup:
    name: str | None = None
    water: str | None = None
    staging: str | None = None
    support: str | None = None
    restricted_at: datetime | None = None
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class TalkgroupSet(Entry, kind="talkgroup"):
    """Names the talkgroup or its support channels, restricts it, or lifts that. The rest is kept."""

    name: Text | None = None
    water: Text | None = None
    staging: Text | None = None
    support: Text | None = None
    restricted: bool | None = None
    reason: Text | None = None

    def describe(self, profile: Profile) -> str:
        state = {True: "restricted", False: "no longer restricted", None: ""}[self.restricted]
        channels = (f"{use} on {channel}" for use in SUPPORT if (channel := getattr(self, use)))
        head = phrase(profile[Talkgroups].word.capitalize(), self.name, state)
        return phrase(head, *channels, self.reason, between=", ")


@subject.on(TalkgroupSet)
def set_talkgroup(board: Board, entry: TalkgroupSet) -> Board:
    held = board[Talkgroup]
    if entry.name and entry.name != held.name:
        water, staging, support = board.profile[Talkgroups].support_for(entry.name)
        held = replace(held, name=entry.name, water=water, staging=staging, support=support)
    held = replace(held, **{use: getattr(entry, use) or getattr(held, use) for use in SUPPORT})
    if entry.restricted:
        held = replace(held, restricted_at=held.restricted_at or entry.at, reason=entry.reason or held.reason)
    elif entry.restricted is False:
        held = replace(held, restricted_at=None, reason=None)
    return change_situation(board.write(held), talkgroup_restricted=held.restricted_at is not None)
