"""The board of an incident not yet started. An offline tablet writes an id and a time into it."""

from datetime import UTC, datetime
from uuid import UUID

from django.template.loader import render_to_string
from django.urls import reverse

from command_board.accounts.access import SignedInRequest
from command_board.accounts.models import Department
from command_board.board.views import doctrine
from command_board.engine.drawing import draw, fill_slots
from command_board.engine.ledger import Ledger
from command_board.engine.screens import fragments_of, other_screens, shared_context
from command_board.journal.models import Incident
from command_board.profiles.catalog import usable_profiles
from command_board.web import runtime
from fireground.board import Board
from fireground.details import Details
from fireground.roles import Role
from fireground.screen import BOARD, Screen

# static/js/devices/blank.js looks for these two.
ANY_INCIDENT = UUID(int=0)
ANY_TIME = datetime(2001, 1, 1, tzinfo=UTC)


def blank_board(request: SignedInRequest, screen: Screen = BOARD) -> str:
    profiles = usable_profiles()
    profile = profiles.get(Department.current().profile) or profiles["generic"]
    ledger = Ledger.opening(Board(profile).write(Details(ANY_TIME)))
    shared = shared_context(ledger.board)
    page = {
        "feed": reverse("feed", args=[ANY_INCIDENT, screen.name]),
        "incident": ANY_INCIDENT,
        "version": "blank",
        "seq": 0,
        "recorded": (),
        "now": 0,
        "zone": shared["zone"],
        "author": {"id": request.user.pk, "name": request.user.username},
        "records": True,
        "engine": runtime.for_page(),
        "other_screens": other_screens(),
    }
    context = {
        "incident": Incident(id=ANY_INCIDENT, dispatched_at=ANY_TIME, opening={}),
        "doctrine": doctrine(profile),
        "commands": request.user.may(Role.COMMANDER),
        "page": page,
    }
    html = render_to_string(screen.template, shared | context, request)
    return fill_slots(html, draw(fragments_of(screen, ledger), shared, {}))
