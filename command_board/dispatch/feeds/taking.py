"""Takes whatever a feed sends, and keeps a record of what became of it."""

import json
import zlib
from contextlib import suppress
from typing import Any
from urllib.parse import parse_qsl

from django.http import HttpRequest

from command_board.accounts.models import Department
from command_board.dispatch.active911 import read_alert
from command_board.dispatch.feeds.secret import digest_of
from command_board.dispatch.local_words import evidence_for
from command_board.dispatch.models import Feed, FeedMessage
from command_board.dispatch.pages import Page, plain_text, read_any
from command_board.dispatch.receiving import Received, receive
from command_board.engine.authors import Author
from command_board.profiles.catalog import profile_named
from command_board.web.limits import LARGEST_BODY, REQUEST
from fireground.fields import LONGEST_TEXT
from fireground.profile import Profile
from fireground.refusals import MalformedError, NotFoundError, RefusedError, TooLargeError
from fireground.roles import Role
from fireground.words import listing

KEPT_MESSAGES = 30
# Where gateways for email and text messages put the page.
_TEXT_FIELDS = ("text", "Body", "body", "message")


def feed_with(secret: str) -> Feed:
    feed = Feed.objects.filter(digest=digest_of(secret)).first()
    if feed and not feed.revoked_at:
        return feed
    if feed:
        _keep(feed, "", FeedMessage.Outcome.REFUSED, "Something called its revoked address.")
    raise NotFoundError("not_found", "No feed has this address.")


def take(feed: Feed, request: HttpRequest) -> list[Received]:
    text = ""
    try:
        text, profile = _body(request), profile_named()
        fields = _fields(text, request.content_type or "")
        text = _text_in(fields) or text
        pages = _pages(text, fields, profile)
        received = receive(pages, profile, Author(f"{feed.name} (feed)", Role.SUPPORT, "feed"))
    except RefusedError as refusal:
        _keep(feed, text, FeedMessage.Outcome.REFUSED, refusal.message)
        raise
    for page, each in zip(pages, received, strict=True):
        # A page is kept with its lines, so that a format can be taught from it.
        sent = page.text if len(pages) > 1 or page.call_id else text
        _keep(feed, sent, _outcome(each), listing(each.added), incident=each.incident)
    return received


def _body(request: HttpRequest) -> str:
    body = request.read(LARGEST_BODY + 1)
    if body.startswith(b"\x1f\x8b"):
        try:
            body = zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(body, LARGEST_BODY + 1)
        except zlib.error:
            raise MalformedError("invalid_request", "The body is not valid gzip.") from None
    if len(body) > LARGEST_BODY:
        raise TooLargeError("too_large", REQUEST.sentence)
    try:
        return body.decode("utf-8-sig")
    except UnicodeDecodeError:
        return body.decode("cp1252", errors="replace")


def _fields(text: str, content_type: str) -> dict[str, Any] | None:
    """The fields of a JSON or form body. None if the body is the page itself."""
    with suppress(ValueError, RecursionError):
        if isinstance(sent := json.loads(text), dict):
            return sent
    form = dict(parse_qsl(text)) if content_type == "application/x-www-form-urlencoded" else {}
    return form if _text_in(form) else None


def _text_in(fields: dict[str, Any] | None) -> str:
    values = ((fields or {}).get(name) for name in _TEXT_FIELDS)
    return next((value for value in values if isinstance(value, str)), "")


def _pages(text: str, fields: dict[str, Any] | None, profile: Profile) -> list[Page]:
    evidence = evidence_for(profile)
    if fields is None or _text_in(fields):
        return read_any(text, evidence)
    try:
        return [read_alert(fields, profile, Department.current().zone, evidence)]
    except MalformedError:
        if not any(value.strip() if isinstance(value, str) else value for value in fields.values()):
            raise
        # A sender that changes its shape must not lose a call.
        return [Page(" ".join(plain_text(text).split()))]


def _outcome(received: Received) -> str:
    outcomes = FeedMessage.Outcome
    if received.started:
        return outcomes.UNREAD if received.unread else outcomes.STARTED
    return outcomes.REPEAT if received.repeat else outcomes.ADDED


def _keep(feed: Feed, text: str, outcome: str, detail: str, **more: Any) -> None:
    feed.messages.create(text=plain_text(text)[:LONGEST_TEXT], outcome=outcome, detail=detail, **more)
    feed.messages.filter(pk__in=list(feed.messages.values_list("pk", flat=True)[KEPT_MESSAGES:])).delete()
