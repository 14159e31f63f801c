"""The files that an incident can be exported as, by name."""

from collections.abc import Callable
from dataclasses import dataclass

from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from command_board.journal.models import Incident
from command_board.transfer.document import write_journal
from fireground.refusals import NotFoundError

Writer = Callable[[Incident], bytes]


@dataclass(frozen=True)
class Export:
    content_type: str
    write: Writer


EXPORTS: dict[str, Export] = {}


def export(name: str, content_type: str) -> Callable[[Writer], Writer]:
    """Serves what a function writes at `/api/v1/incidents/{id}/export/{name}`."""

    def register(write: Writer) -> Writer:
        EXPORTS[name] = Export(content_type, write)
        return write

    return register


export("journal.json", "application/json")(write_journal)


def download(incident: Incident, name: str, *, with_review: bool = True) -> HttpResponse:
    if name not in EXPORTS:
        raise NotFoundError("not_found", f"There is no such export. There is {', '.join(sorted(EXPORTS))}.")
    headers = {
        "Content-Type": EXPORTS[name].content_type,
        "Content-Disposition": content_disposition_header(True, file_name(incident, name)),
        "Cache-Control": "private, no-store",
    }
    write = EXPORTS[name].write
    content = write_journal(incident, with_review=with_review) if write is write_journal else write(incident)
    return HttpResponse(content, headers=headers)


def file_name(incident: Incident, name: str) -> str:
    """Only ASCII letters, digits and hyphens of what users typed reach the header."""
    called = slugify(incident.number or incident.address)[:60] or str(incident.pk)[:8]
    drill = "drill-" if incident.drill else ""
    return f"{drill}{timezone.localdate(incident.dispatched_at)}-{called}-{name}"
