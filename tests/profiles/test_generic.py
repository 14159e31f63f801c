"""A department on the generic profile meets no other department's terms."""

import re

from command_board.accounts.models import Department
from command_board.practice.script import scripts
from command_board.profiles.catalog import profile_named
from command_board.profiles.procedures.pages import PAGES
from tests.exports.papers import pages_of
from tests.support.api import Api

BORROWED = re.compile(r"\b(?:RID|Rid|SOP|BIR|Carroll(?! County))\b")


def test_no_practice_script_borrows_a_term(desk):
    for script in scripts().values():
        messages = script.under(profile_named()).messages
        assert not BORROWED.findall(" ".join(f"{each.say} {each.notice} {each.how}" for each in messages))


def test_no_screen_review_or_paper_borrows_a_term(desk, chief):
    assert Department.current().profile == "generic"
    api = Api(chief)
    incident = api.start(call_type="house_fire")
    api.record(incident, "benchmark", name="working_incident")
    api.record(incident, "entry", unit="E1", count=3, place="floor 1")
    api.record(incident, "mayday", unit="E1")
    api.record(incident, "evacuate")
    board = f"/incidents/{incident.rpartition('/')[2]}/"
    pages = [board, *(f"{board}{rest}/" for rest in ("door", "staging", "review")), "/", "/dispatch/"]
    pages += [f"/profiles/generic/procedures/{page}/" for page in PAGES]
    for path in pages:
        reply = desk.client.get(path)
        assert (reply.status_code, BORROWED.findall(reply.text)) == (200, []), path
    papers = [api.get(f"{incident}/export/report.pdf")]
    papers += [
        desk.client.get(f"/worksheets/{name}.pdf")
        for name in desk.client.get("/worksheets/").context["blanks"]
    ]
    for paper in papers:
        assert not BORROWED.findall(" ".join(pages_of(paper.getvalue())))
