"""The PDFs' text, read back and checked against a drill."""

import re

import pytest
from django.db import connection
from django.utils import timezone

from command_board.exports.blanks import BLANKS
from command_board.journal import guards
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.review.findings import findings
from command_board.review.models import Comment, SignOff
from tests.exports.papers import lacking, pages_of
from tests.support.api import Api, refusal
from tests.support.fire import moment


def test_the_report_tells_the_whole_fire(closed):
    report = closed.text("report.pdf")
    assert not lacking(
        report,
        "Dispatched 2025-03-01 03:00:00 EST Closed 2025-03-01 04:10:00 EST, after 1 h 10 min",
        "Water on the fire 03:08:30 8 min 30 s",
        "03:22:50 22 min 50 s E12 MAYDAY: José Peña",
        "03:09:00 C9 has command, post at Side Alpha, briefing confirmed chief",
        "Division 2 C12 Command",
        "T2 Truck 5 03:00:00 03:01:30 03:05:40 03:07:00 Released 03:50:00 Search Nguyễn Thị Hường",
        "E12 03:05:30 03:29:00 23 min 30 s 3 Floor 2 · Fire attack",
        "03:04:40 RID 1 engine, 1 special service, 1 medic RS6",
        "After the evacuation E12: 2 of 3, short, 03:22:20",
        "Last known Floor 2 Air 1500 psi at 03:24:00 (chief) Needs a ladder Cleared 03:31:00 by chief",
        "Rescuers deployed 03:23:05 aide E71 Located 03:26:15 aide Extricated Not logged",
        "E12: out 03:29:00, after 8 min T2: out 03:21:40, after 40 s",
        "Every exit reported 03:29:00 chief",
        "Дмитрий Орлов T2 03:07:00 Side Alpha 03:21:40 Side Alpha 14 min 40 s 4400 psi",
        "500 GPM needed, 375 GPM delivered",
        "TT9 3,000 1 8 min",
        "03:20:30 1 min 40 s PAR due.",
        "SOP 4.1.2 aide 03:20:45",
        "03:05:30 E12 Known rescue",
        "Propane tank on side delta struck by chief: wrong house",
        "Not signed off.",
        "The record Unaltered",
        f"Last hash {closed.incident.head}",
    )
    log = report.partition("The whole log")[2]
    assert not lacking(log, *(f" {row['seq']} {row['at'][11:19]} " for row in closed.rows()))


def test_the_report_carries_the_review_and_shows_a_sign_off_that_an_amendment_outdated(closed, supervisor):
    incident, signed = closed.incident, {"by": "supervisor", "at": moment("600:00")}
    first = findings(ledger_of(incident), timezone.now()).departures[0]
    Comment.objects.create(incident=incident, finding=first.key, text="Asked by phone.", **signed)
    Comment.objects.create(incident=incident, finding="gone", about="Old one", text="Moot.", **signed)
    Comment.objects.create(incident=incident, text="Ladder the rear early.", **signed)
    SignOff.objects.create(incident=incident, seq=incident.seq, head=incident.head, **signed)
    report, stamp = closed.text("report.pdf"), "supervisor, 2025-03-01 13:00:00 EST"
    comments = (
        f"{first.question} {stamp} Asked by phone.",
        f"Old one {stamp} Moot.",
        "Ladder the rear early.",
    )
    assert not lacking(report, f"Reviewed by {stamp}", *comments)
    assert "OUT OF DATE" not in report

    Api(supervisor).record(closed.path, "note", text="Gas was off", amendment="left out")
    assert not lacking(closed.text("report.pdf"), "OUT OF DATE", "amendment: left out", closed.incident.head)


def test_the_report_says_where_the_chain_is_broken(play):
    papers = play("incident\n1:00 note text=one\n2:00 note text=two")
    with guards.lifted(connection), connection.cursor() as cursor:
        cursor.execute("UPDATE journal_entry SET role = 'admin' WHERE seq = 2")
    assert "ALTERED outside Command Board: its hash chain breaks at entry 2" in papers.text("report.pdf")


def test_the_report_sees_an_entry_added_behind_the_journals_end(play):
    papers = play("incident\n1:00 note text=one\n2:00 note text=two")
    first = papers.incident.entries.get(seq=1)
    Incident.objects.update(seq=1, head=first.hash)
    assert "hash chain breaks at entry 2" in papers.text("report.pdf")


def test_the_forms_and_the_board_print_during_a_mayday(midway):
    briefing = midway.text("ics201.pdf")
    assert not lacking(
        briefing,
        "1. Incident name 1200 Bethel Rd 2. Incident number F25-0412",
        "Floor 2 E12 with 1 (Fire attack), E71 with 4 (Rescue)",
        "José Peña, trapped, Floor 2 · NOT CLEARED",
        "Wires down, Side Bravo",
        "Search the bedrooms Set 03:05:10",
        "03:21:00 EVACUATION ordered",
        "Safety BC101 Command",
        "Truck T2 03:00:00 03:07:00 On scene · staffing 5 · out 03:21:40",
        "2nd alarm: no unit named",
        "with the incident still open",
    )
    assert not lacking(briefing, *(f" {block}. " for block in range(1, 11)))

    check_in = midway.text("ics211.pdf")
    assert not lacking(check_in, *(f" {block}. " for block in range(1, 18)))
    assert not lacking(
        check_in,
        "E12 Engine 03:04:00 Łukasz Wiśniewski 4 03:01:10 Command, Fire attack",
        "T2 Truck 03:05:40 On scene 03:07:00",
        "E71 Engine 03:06:00 4 Sykesville",
        "RS6 Rescue squad RID Not checked in",
    )

    log = midway.text("ics214.pdf")
    assert not lacking(
        log, "E12 from 03:04:20 C9 from 03:09:00", "03:21:40 T2 out with 2 chief", "8. Prepared"
    )
    assert "Propane" not in briefing + log

    [truck] = [page for page in midway.pages("ics214-units.pdf") if "3. Name T2" in page]
    assert "T2 out with 2" in truck
    assert "E12" not in truck

    [board] = midway.pages("board.pdf")
    assert not lacking(
        board, "5 people", "Floor 2 E12 1 of 3 03:05:30", "T2 ×5 (out 03:21:40)", "NOT CLEARED"
    )


def test_a_unit_keeps_its_history_through_a_split_a_join_and_its_release(play):
    papers = play("""incident
        1:00 status unit=TW3 status=on_scene staffing=5
        1:00 status unit=U8 status=on_scene staffing=2
        2:00 attach unit=U8 to=TW3
        3:00 entry unit=TW3 count=4 place=attic task=search
        4:00 split unit=TW3 crew=TW3B count=2
        5:00 attach unit=TW3B to=TW3
        6:00 exit unit=TW3 count=4
        7:00 status unit=TW3 status=released""")
    check_in = papers.text("ics211.pdf")
    assert not lacking(check_in, "TW3 Truck 03:01:00 5 Search Released 03:07:00", "U8 Utility 03:01:00 2")
    assert "TW3B" not in check_in
    assert not lacking(papers.text("report.pdf"), "TW3 03:03:00 03:06:00 3 min 4", "joined TW3", "7 people")


def test_forty_units_still_print_on_one_page(play):
    inside = (f"5:00 entry unit=E{n} count=3 place='floor {n % 4 + 1}' task=search" for n in range(1, 15))
    outside = (f"6:00 assign unit=T{n} task=ladders place='side alpha'" for n in range(1, 27))
    [page] = play("\n".join(("incident", *inside, *outside))).pages("board.pdf")
    assert len(set(re.findall(r"\b[ET]\d+\b", page))) == 40


def test_the_printed_board_has_the_divisions_the_rooms_and_the_wind(play):
    [page] = play("""incident
        1:00 size_up stories=1 lightweight=true
        1:00 wind direction=N mph=12
        1:00 orientation alpha_faces=S
        2:00 organize name=Interior supervisor=BC2 place=showroom
        3:00 entry unit=E1 count=3 place=showroom task=search""").pages("board.pdf")
    assert not lacking(
        page,
        "lightweight or truss",
        "Wind N 12 mph onto Charlie",
        "Interior: BC2 · 3 inside · Searching · E1",
    )
    assert page.index("Floor 1") < page.index("Showroom") < page.index("Basement")


def test_anyone_may_print_an_open_incident_and_only_a_commander_a_closed_one(play, viewer):
    papers = play("incident")
    assert Api(viewer).get(f"{papers.path}/export/ics201.pdf")["Content-Type"] == "application/pdf"
    papers.record("close")
    assert refusal(Api(viewer).get(f"{papers.path}/export/ics201.pdf")) == (403, "closed")


@pytest.mark.parametrize("profile", ["carroll", "generic"])
def test_blank_worksheets_need_no_incident(client, viewer, profile):
    client.force_login(viewer)
    listed = client.get("/worksheets/").text
    for name, blank in BLANKS.items():
        assert f"/worksheets/{name}.pdf" in listed
        pages = pages_of(client.get(f"/worksheets/{name}.pdf", {"profile": profile}).content)
        assert len(pages) == (3 if name == "ics201" else 1)
        assert f"{blank.title} Winfield VFD" in pages[0]
        assert name != "mayday" or not lacking(pages[0], "Radio silence", "Rescuers deployed")
    assert client.get("/worksheets/payroll.pdf").status_code == 404
    assert client.get("/worksheets/par.pdf?profile=nowhere").status_code == 404
