"""Teaching a format: paste a few pages, mark them, see what is learnt, and save it."""

import re
from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from command_board.accounts.access import SignedInRequest, role_required
from command_board.dispatch.formats.forms import NameForm
from command_board.dispatch.local_words import evidence_for, note_unknown_call
from command_board.dispatch.models import PageFormat
from command_board.dispatch.pages import plain_text, read_one, split_pages
from command_board.dispatch.reading.evidence import Evidence
from command_board.dispatch.reading.general import read_in_general
from command_board.dispatch.reading.layouts import FIELDS, UnlearnableError, learn
from command_board.dispatch.reading.units import listed_units
from command_board.dispatch.views import shown
from command_board.profiles.catalog import profile_named
from fireground.fields import LONGEST_TEXT
from fireground.roles import Role

_MOST_PAGES = 8
_BOXES = 3
# A word that can be tapped. Punctuation is part of it only between digits, as in 14:05 or T49-1.
_WORD = re.compile(r"\w+(?:(?:(?<=\d)[:./-](?=\d)|')\w+)*")

Marked = tuple[str, dict[str, str]]


def _guess(text: str, evidence: Evidence) -> dict[str, str]:
    """The general reader's guess at the marks, for the administrator to start from."""
    found = read_in_general(text, evidence)
    units = [word for word in _WORD.finditer(text) if {*listed_units(word[0], evidence)} & {*found.units}]
    run = text[units[0].start() : units[-1].end()] if units else ""
    marks = {name: getattr(found, name) for name in FIELDS}
    marks["units"] = run if listed_units(run, evidence) == found.units else ""
    flat = " ".join(text.split())
    return {name: words for name, mark in marks.items() if (words := " ".join(mark.split())) in flat}


def _pasted(request: SignedInRequest, evidence: Evidence) -> list[Marked]:
    texts = [text for each in request.POST.getlist("page") if (text := plain_text(each)[:LONGEST_TEXT])]
    if len(texts) == 1:
        texts = split_pages(texts[0], evidence)
    return [(text, _guess(text, evidence)) for text in texts[:_MOST_PAGES]]


def _marked(request: SignedInRequest) -> list[Marked]:
    texts = [plain_text(each)[:LONGEST_TEXT] for each in request.POST.getlist("page")[:_MOST_PAGES]]
    return [
        (text, {name: plain_text(request.POST.get(f"{name}-{at}", ""))[:LONGEST_TEXT] for name in FIELDS})
        for at, text in enumerate(texts)
    ]


def _to_mark(text: str, marks: dict[str, str]) -> dict[str, Any]:
    words = list(_WORD.finditer(text))
    ends = [0, *(word.end() for word in words)]
    gaps = [text[end : word.start()] for end, word in zip(ends, words, strict=False)]
    return {
        "text": text,
        "words": [(gap, "\n" in gap, word[0]) for gap, word in zip(gaps, words, strict=True)],
        "tail": text[ends[-1] :],
        "fields": [(name, label, marks.get(name, "")) for name, label in FIELDS.items()],
    }


def _paste_step(request: SignedInRequest, texts: list[str], error: str = "") -> HttpResponse:
    context = {
        "texts": texts + [""] * (_BOXES - len(texts)),
        "error": error,
        "formats": PageFormat.objects.all(),
    }
    return render(request, "dispatch/formats.html", context, status=422 if error else 200)


@role_required(Role.ADMIN)
def formats(request: SignedInRequest) -> HttpResponse:
    if request.method != "POST":
        return _paste_step(request, [])
    pages = _pasted(request, evidence_for(profile_named()))
    if len(pages) < 2:
        error = "Paste at least two pages, each in its own box, so that it shows what stays the same."
        return _paste_step(request, [text for text, _ in pages], error)
    return render(request, "dispatch/marking.html", {"pages": [_to_mark(*page) for page in pages]})


@role_required(Role.ADMIN)
def mark(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    taught = get_object_or_404(PageFormat, pk=pk) if pk else PageFormat()
    if request.method != "POST" and not pk:
        return redirect("dispatch:formats")
    pages = _marked(request) if request.method == "POST" else taught.pages
    context: dict[str, Any] = {"pk": pk, "name": request.POST.get("name", taught.name)}
    context |= {"pages": [_to_mark(*page) for page in pages], "trial": request.POST.get("trial", "")}
    if request.method != "POST":
        return render(request, "dispatch/marking.html", context)
    form, known = NameForm(request.POST), evidence_for(profile_named())
    try:
        layout = learn(pages)
    except UnlearnableError as fault:
        return render(request, "dispatch/marking.html", context | {"error": str(fault)}, status=422)
    evidence = Evidence(
        known.profile, known.roster, known.codes, ((context["name"] or "This format", layout),)
    )
    trial = plain_text(context["trial"])[:LONGEST_TEXT]
    read = [read_one(text, evidence) for text in filter(None, [*(text for text, _ in pages), trial])]
    if "save" not in request.POST or not form.is_valid():
        context["readings"] = [shown(page, known.profile) for page in read]
        context["error"] = " ".join(map(str, form.errors.get("name", ()))) if "save" in request.POST else ""
        return render(request, "dispatch/marking.html", context, status=422 if context["error"] else 200)
    # A second tap on Save finds the format that the first one made.
    if not pk:
        taught = PageFormat.objects.filter(name=form.cleaned_data["name"], layout=layout).first() or taught
    taught.name, taught.pages, taught.layout = form.cleaned_data["name"], pages, layout
    taught.taught_by, taught.taught_at = request.user.username, timezone.now()
    taught.save()
    for page in read:
        note_unknown_call(page)
    messages.success(request, f"“{taught}” is saved. Pages like these are read with it from now on.")
    return redirect("dispatch:codes" if any(page.unknown_call for page in read) else "dispatch:formats")


@require_POST
@role_required(Role.ADMIN)
def forget(request: SignedInRequest, pk: int) -> HttpResponse:
    PageFormat.objects.filter(pk=pk).delete()
    messages.success(request, "The format is forgotten.")
    return redirect("dispatch:formats")
