"""An incident played from a drill, and its exports read back."""

import csv
from io import BytesIO, StringIO
from pathlib import Path

from pypdf import PdfReader

from command_board.journal.models import Incident
from tests.drills.player import Player
from tests.support.api import Api

DRILL = Path(__file__).with_name("paperwork.drill").read_text(encoding="utf-8")
PDFS = ("report.pdf", "ics201.pdf", "ics211.pdf", "ics214.pdf", "ics214-units.pdf", "board.pdf")


def pages_of(pdf):
    """Each page's words, with single spaces between them."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf)).pages]


def lacking(text, *expected):
    return [words for words in expected if words not in text]


class Papers:
    def __init__(self, chief, aide, drill):
        self.api = Api(chief)
        player = Player(chief=self.api, aide=Api(aide))
        assert player.play(drill) == []
        self.path, self.ids = player.incident, player.ids

    @property
    def incident(self):
        return Incident.objects.get(pk=self.path.rpartition("/")[2])

    def record(self, kind, **fields):
        reply = self.api.record(self.path, kind, **fields)
        assert reply.status_code == 201, reply.content

    def get(self, name):
        reply = self.api.get(f"{self.path}/export/{name}")
        assert reply.status_code == 200, reply.content
        return reply

    def pages(self, name):
        return pages_of(self.get(name).content)

    def text(self, name):
        return " ".join(self.pages(name))

    def rows(self):
        return list(csv.DictReader(StringIO(self.get("log.csv").content.decode("utf-8-sig"), newline="")))
