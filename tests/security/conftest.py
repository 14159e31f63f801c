from uuid import uuid4

import pytest
from django.utils import timezone

from command_board.accounts.models import Token, User
from command_board.accounts.tokens import issue_token
from command_board.engine.authors import Author
from command_board.journal.append import append
from command_board.journal.incidents import start_incident
from command_board.preplans.models import Preplan
from command_board.profiles.models import OwnProfile
from command_board.sites.models import Hydrant
from command_board.transfer.exports import EXPORTS
from fireground.roles import Role
from fireground.screen import Screen
from resources.models import Apparatus, Member


@pytest.fixture
def values(db):
    """Makes an incident, and gives for each parameter in a path the real values to try."""
    author = Author("chief", Role.COMMANDER, "tablet")
    bystander = User.objects.create_user("bystander")
    issue_token(bystander)
    apparatus, member = Apparatus.objects.create(call_sign="E91"), Member.objects.create(name="Member One")
    profile = OwnProfile.objects.create(key="ours", toml="", changed_at=timezone.now())
    preplan = Preplan.objects.create(address="7 Bethel Rd")

    def make(*, closed):
        incident = start_incident({"address": "1200 Bethel Rd"}, author)[0]
        sent = [{"kind": "status", "unit": "E91", "status": "on_scene"}, *[{"kind": "close"}] * closed]
        receipts = [append(incident.pk, {"id": str(uuid4()), **each}, author) for each in sent]
        return {
            "incident_id": [incident.pk],
            "entry_id": [receipts[0].id],
            "comment_id": [incident.comments.create(text="Well run.", by="supervisor", at=timezone.now()).pk],
            "screen": list(Screen.named),
            "export": list(EXPORTS),
            "worksheet": ["mayday"],
            "user": [bystander.pk],
            "token": [Token.objects.get(user=bystander).pk],
            "apparatus": [apparatus.pk],
            "member": [member.pk],
            "key": [profile.key],
            "profile_page": ["alerts"],
            "topic": ["tasks"],
            "hydrant": [Hydrant.objects.get_or_create(latitude=39.5, longitude=-77)[0].pk],
            "map_data": ["hydrants", "base-map"],
            "preplan_id": [preplan.pk],
            "attachment_id": [preplan.attachments.get_or_create(media_type="image/png", size=0)[0].pk],
            "zero": [0],
            "upload_id": [uuid4()],
            "secret": ["a-guess"],
        }

    return make
