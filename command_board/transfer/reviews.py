"""Imports the comments, sign-offs and NERIS answers of a `journal.json`, without adding duplicates."""

from collections.abc import Sequence
from typing import Any

from django.utils import timezone

from command_board.engine.authors import Author
from command_board.journal.models import Incident
from command_board.transfer.document import WrittenAnswers, WrittenComment, WrittenSignOff
from command_board.transfer.validation import Journal
from fireground.roles import Role


def merge_review(incident: Incident, journal: Journal, importer: Author) -> tuple[int, int]:
    """Returns how many were added and how many left out. Call it under the lock, after the entries."""
    comments, sign_offs = _new_comments(incident, journal), _new_sign_offs(incident, journal)
    answers = _merge_answers(incident, journal.neris_answers, importer)
    # As with entries, a user may import only what their role could write.
    if not importer.role.covers(Role.SUPERVISOR):
        return answers, len(comments) + len(sign_offs)
    for each in comments:
        said = incident.comments.filter(by=each.by, at=each.at, text=each.text)
        if not said.update(withdrawn_by=each.withdrawn_by, withdrawn_at=each.withdrawn_at):
            incident.comments.create(**dict(each))
    for signed in sign_offs:
        incident.sign_offs.get_or_create(by=signed.by, head=signed.head, defaults=dict(signed))
    return answers + len(comments) + len(sign_offs), 0


def _new_comments(incident: Incident, journal: Journal) -> list[WrittenComment]:
    """The file's comments that are new here, or that it has withdrawn and this server has not."""
    held = {(each.by, each.at, each.text): each.withdrawn_at for each in incident.comments.all()}
    return [
        each
        for each in journal.comments
        if (key := (each.by, each.at, each.text)) not in held or (each.withdrawn_at and not held[key])
    ]


def _new_sign_offs(incident: Incident, journal: Journal) -> list[WrittenSignOff]:
    held = incident.sign_offs.all()
    times, heads = {(each.by, each.at) for each in held}, {(each.by, each.head) for each in held}
    if not (new := [each for each in journal.sign_offs if (each.by, each.at) not in times]):
        return []
    chain = list(incident.entries.values_list("pk", "hash"))
    return [
        here for each in new if ((here := _on_our_chain(each, journal, chain)).by, here.head) not in heads
    ]


def _on_our_chain(
    signed: WrittenSignOff, journal: Journal, chain: Sequence[tuple[Any, str]]
) -> WrittenSignOff:
    """Moves a sign-off onto this server's chain. It is current only if it covers the same entries."""
    theirs = journal.rows[: signed.seq]
    if len(theirs) < signed.seq or not theirs or theirs[-1].hash != signed.head:
        return signed
    read = {row.pk for row in theirs}
    seq = next((at for at, (pk, _) in enumerate(chain) if pk not in read), len(chain))
    # Otherwise the other server's head is kept. It matches nothing here, so the sign-off shows as out of
    # date.
    return signed.model_copy(
        update={"seq": seq, "head": chain[seq - 1][1] if seq == len(read) else signed.head}
    )


def _merge_answers(incident: Incident, theirs: Sequence[WrittenAnswers], importer: Author) -> int:
    """Answers given on two servers add up. Where both changed the same one, the later save counts."""
    ours = list(incident.neris_answers.all())
    held = {(each.by, each.at) for each in ours}
    if not (new := [each for each in theirs if (each.by, each.at) not in held]):
        return 0
    for each in new:
        incident.neris_answers.create(**dict(each))
    merged = theirs[-1].answers
    if ours:
        shared = next((each.answers for each in reversed(theirs) if (each.by, each.at) in held), {})
        sides = [ours[0].answers, merged] if ours[0].at <= theirs[-1].at else [merged, ours[0].answers]
        changes = {
            name: side.get(name)
            for side in sides
            for name in shared | side
            if side.get(name) != shared.get(name)
        }
        merged = {name: value for name, value in (shared | changes).items() if value is not None}
    if merged != new[-1].answers:
        incident.neris_answers.create(answers=merged, by=importer.name, at=timezone.now())
    return len(new)
