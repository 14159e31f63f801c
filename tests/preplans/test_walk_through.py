"""Editing a preplan, and its photographs and PDFs."""

import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from command_board.incident.preplans.rules import current
from command_board.journal.incidents import start_incident
from command_board.journal.ledgers import ledger_of
from command_board.journal.models import Incident
from command_board.preplans.attachments import LARGEST_MEGABYTES
from command_board.preplans.finding import preplans_at
from command_board.preplans.models import Attachment, Preplan
from command_board.preplans.wording import dangers
from tests.support.screens import CHIEF


@pytest.fixture
def store(client, aide):
    client.force_login(aide)
    client.post("/preplans/new/", {"address": "14 Main St", "name": "Sofa Barn"})
    return Preplan.objects.get()


@pytest.fixture
def send(client, store):
    def changes(device="tablet", since=0, *, strokes=(), finished=False, **typed):
        fields = {name: {"value": value, "since": since} for name, value in typed.items()}
        body = {"device": device, "fields": fields, "strokes": list(strokes), "finished": finished}
        reply = client.post(f"/preplans/{store.pk}/changes/", body, "application/json").json()
        store.refresh_from_db()
        return reply

    return changes


def picture(form, size=(60, 40), **options):
    out = io.BytesIO()
    Image.new("RGB", size, "red").save(out, form, **options)
    return out.getvalue()


def pdf():
    canvas = Canvas(None)
    canvas.drawString(50, 50, "Floor 1")
    return canvas.getpdfdata()


def upload(client, store, name, content):
    return client.post(
        f"/preplans/{store.pk}/files/", {"file": SimpleUploadedFile(name, content, "image/png")}
    )


def test_starting_it_again_opens_the_one_that_is_there(client, store):
    assert client.post("/preplans/new/", {"address": "14 MAIN STREET"}).url == f"/preplans/{store.pk}/edit/"
    assert "Sofa Barn" in client.get("/preplans/", {"q": "14 main street"}).text
    assert Preplan.objects.count() == 1


def test_one_bad_field_holds_up_no_other(send, store):
    reply = send(
        stories="two", address=" ", roof="Flat", square_feet="12,000", checked_on="2999-01-01", notes="\0"
    )
    assert reply["errors"].keys() == {"stories", "address", "checked_on", "notes"}
    assert (store.address, store.roof, store.square_feet) == ("14 Main St", "Flat", 12000)
    send(lightweight="true", construction="2", address="16 Main St", roof="")
    assert (store.lightweight, store.construction, store.roof) == (True, 2, "")
    assert [bool(preplans_at(each)) for each in ("14 Main St", "16 Main St")] == [False, True]


def test_two_tablets_keep_each_others_work(send, store):
    send("one", hazards="Propane")
    send("one", hazards="Propane cage")
    reply = send("two", hazards="Oxygen", key_box="Side door")
    assert reply["theirs"] == {"hazards": "Propane cage"}
    assert (store.hazards, store.key_box) == ("Propane cage", "Side door")
    send("two", reply["revision"], hazards="Propane cage\nOxygen")
    assert dangers(store) == ["Propane cage", "Oxygen"]


def test_a_stroke_sent_twice_is_drawn_once_and_a_bad_one_is_named(send, store):
    area = {"kind": "plan_area", "mark": "a", "place": "Dock", "points": [0, 0, 500, 500]}
    reply = send(strokes=[area, {"kind": "mayday"}, area])
    assert (len(store.plan["marks"]), len(reply["refused"])) == (1, 1)
    assert "Dock" in reply["plan"]


def test_a_fire_that_is_burning_gets_the_preplan_only_once_it_is_finished(send, store):
    start_incident({"address": "16 Main St"}, CHIEF)
    send(address="16 Main St", hazards="Prop")
    send(hazards="Propane", finished=True)
    assert [each.dangers for each in current(ledger_of(Incident.objects.get()).board)] == [("Propane",)]


@pytest.mark.parametrize(
    ("fields", "shown"),
    [
        ({"roof": "bowstring truss", "lightweight": False}, ["Roof: bowstring truss"]),
        ({"roof": "Rafters, no trusses", "hazards": "None", "need_help": "none"}, []),
        ({"lightweight": True, "sprinklers": "out"}, ["Lightweight or truss", "Sprinklers out of service"]),
    ],
)
def test_what_counts_as_a_danger(fields, shown):
    assert dangers(Preplan(**fields)) == shown


def test_a_photograph_is_set_upright_and_only_its_pixels_are_kept(client, store):
    exif = Image.Exif()
    exif[0x0112], exif[0x010E] = 6, "a private remark"
    for _ in range(2):
        upload(client, store, "front.html", picture("JPEG", exif=exif) + b"trailing words")
    reply = client.get(f"/preplans/files/{Attachment.objects.get().pk}/")
    assert (reply["Content-Type"], reply["Content-Disposition"]) == (
        "image/jpeg",
        'inline; filename="front.jpg"',
    )
    assert Image.open(io.BytesIO(reply.content)).size == (40, 60)
    assert b"trailing" not in reply.content
    assert b"private" not in reply.content


def test_a_pdf_comes_back_whole_as_a_download_and_only_after_login(client, store):
    content = pdf()
    assert "Floor one" in upload(client, store, "Floor one.png", content).text
    path = f"/preplans/files/{Attachment.objects.get().pk}/"
    reply = client.get(path)
    assert (reply.content, reply["Content-Disposition"]) == (content, 'attachment; filename="Floor one.pdf"')
    assert reply["Content-Security-Policy"].endswith("sandbox")
    assert reply["X-Content-Type-Options"] == "nosniff"
    client.logout()
    assert client.get(path).url.startswith("/accounts/login/")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (lambda: b"<svg/>", "is not a JPEG"),
        (lambda: picture("GIF"), "is not a JPEG"),
        (lambda: picture("PNG", (600, 600))[:200], "damaged"),
        (lambda: b"", "is not a JPEG"),
        (lambda: pdf()[:400], "not a whole PDF"),
        (lambda: pdf() + bytes(LARGEST_MEGABYTES * 1024 * 1024), "larger than 15 MB"),
    ],
)
def test_anything_else_is_refused_in_a_sentence(client, store, content, words):
    reply = upload(client, store, "plan.png", content())
    assert reply.status_code in (413, 422)
    assert words in reply.text
    assert not Attachment.objects.exists()
