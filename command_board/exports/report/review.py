"""The report's findings, what reviewers said of them, and whether the record can be trusted."""

from collections.abc import Iterable, Iterator

from reportlab.platypus import Flowable

from command_board.exports.case import Case
from command_board.exports.paper.cells import Row, Words
from command_board.exports.paper.grid import facts, table
from command_board.review.departures import Departure
from command_board.review.findings import TwoOutException, findings
from command_board.review.integrity import altered_at
from command_board.review.models import Comment
from command_board.review.moments import length_in_words
from fireground.words import listing, phrase

FINDINGS: dict[str, float] = {
    "Start": 1.2,
    "Length": 1.3,
    "Crew": 1.1,
    "Finding and question": 6.2,
    "Reference": 1.4,
    "Acknowledged": 1.7,
}


def _signatures(case: Case) -> Iterator[Words]:
    for signed in case.incident.sign_offs.all():
        words = f"Reviewed by {signed.by}, {case.dated(signed.at)}, at entry {signed.seq}."
        out_of_date = signed.out_of_date
        yield Words(
            phrase(words, out_of_date and "OUT OF DATE: the log has changed since."), bold=out_of_date
        )


def sign_off(case: Case) -> Iterator[Flowable]:
    broken_at, received = altered_at(case.incident), case.ledger.received
    broken = f"ALTERED outside Command Board: its hash chain breaks at entry {broken_at}."
    whole = f"Unaltered: every entry is as it was recorded. Its hash chain holds to entry {len(received)}."
    amendments = [str(entry.stamp.seq) for entry in received if entry.stamp.amendment]
    late = [
        str(e.stamp.seq) for e in received if e.stamp.late and not e.stamp.amendment and e.kind != "reopen"
    ]
    known = [
        ("Sign-off", tuple(_signatures(case)) or "Not signed off."),
        ("Amendments", f"After the close: no. {listing(amendments)} in the log." if amendments else None),
        ("Late entries", f"Received after the close: no. {listing(late)} in the log." if late else None),
        ("The record", Words(broken, bold=True) if broken_at else whole),
        ("Last hash", case.incident.head),
    ]
    yield facts("Sign-off and integrity", known, size=9)


def _comment(case: Case, comment: Comment) -> Iterator[Words]:
    withdrawn = comment.withdrawn_at and f"withdrawn by {comment.withdrawn_by}"
    yield Words(phrase(comment.by, case.dated(comment.at), withdrawn, between=", "), bold=True, small=True)
    yield Words(comment.text, struck=bool(withdrawn))


def _departure(case: Case, found: Departure, comments: Iterable[Comment]) -> Row:
    said = (
        words for comment in comments if comment.finding == found.key for words in _comment(case, comment)
    )
    return (
        case.clock(found.start),
        phrase(length_in_words(found.length), found.unresolved and "not ended", between="\n"),
        found.unit,
        (Words(found.text, bold=True), Words(found.question), *said),
        found.reference,
        phrase(found.acknowledged_by, case.clock(found.acknowledged_at), between="\n"),
    )


def _exception(case: Case, made: TwoOutException) -> Row:
    write_up = (
        words
        for question, answer in made.justification
        for words in (Words(question, bold=True, small=True), Words(answer or "Not answered"))
    )
    return case.clock(made.at), listing(made.units), phrase(made.label, f"({made.by})"), tuple(write_up)


def findings_and_lessons(case: Case) -> Iterator[Flowable]:
    found, comments = findings(case.ledger, case.now), list(case.incident.comments.all())
    title = "Findings: questions, since what nobody logged may still have been done"
    yield table(title, FINDINGS, (_departure(case, each, comments) for each in found.departures))
    keys = {"", *(each.key for each in found.departures)}
    if orphans := [
        (each.about, tuple(_comment(case, each))) for each in comments if each.finding not in keys
    ]:
        yield table("Comments on findings that no longer stand", {"Finding": 1, "Comment": 2}, orphans)
    yield table(
        "Procedures kept", {"From the log": 7, "Reference": 1.2}, ((k.text, k.reference) for k in found.kept)
    )
    columns = {"Time": 1.1, "Crews": 1.3, "Exception": 2, "Justification": 6}
    yield table("Two-out exceptions", columns, (_exception(case, each) for each in found.exceptions))
    lessons = ((tuple(_comment(case, each)),) for each in comments if not each.finding)
    yield table("Lessons learned", {"Lesson": 1}, lessons)
