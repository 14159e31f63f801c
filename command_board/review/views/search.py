"""The two pages that span incidents: the search, and the trends."""

from collections.abc import Iterator
from typing import Any

from django.core.paginator import Paginator
from django.db.models import prefetch_related_objects
from django.http import HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET
from django_htmx.http import HttpResponseClientRedirect

from command_board.accounts.access import SignedInRequest, role_required
from command_board.incident.alerts.review_words import ReviewWords
from command_board.journal.models import Incident
from command_board.review import bars
from command_board.review.models import Summary
from command_board.review.moments import length_in_words
from command_board.review.records import catch_up
from command_board.review.search import SearchForm, TrendsForm
from command_board.review.trends import Trends, trends
from fireground.profile import label_of
from fireground.roles import Role
from fireground.words import counted

PAGE = 25


def _gaps() -> dict[str, int]:
    """Closed incidents with no records, and those whose records are still being written."""
    unrecorded = Incident.objects.filter(closed_at__isnull=False).count() - Summary.objects.count()
    return {"unrecorded": unrecorded, "stale": Summary.objects.filter(stale=True).count()}


@require_GET
@role_required(Role.COMMANDER)
def search(request: SignedInRequest) -> HttpResponse:
    catch_up()
    form = SearchForm(request.GET)
    if not form.is_valid():
        if request.htmx:
            # Mistakes are marked in the form, which only the whole page draws.
            return HttpResponseClientRedirect(request.get_full_path())
        return render(request, "review/search.html", {"form": form}, status=422)
    page = Paginator(form.summaries(), PAGE).get_page(request.GET.get("page"))
    # Prefetch, because a join would also be made for every row that a late page skips.
    prefetch_related_objects(list(page), "incident__sign_offs")
    found = [(each, label_of(form.call_types, each.call_type)) for each in page]
    context = {"form": form, "page": page, "found": found, **_gaps()}
    return render(request, "review/search.html", context)


def _time_bars(figures: Trends) -> Iterator[tuple[str, float, str, bool]]:
    for each in figures.times:
        if each.median is None or each.ninetieth is None:
            yield each.label, 0, "not logged", True
        else:
            yield (
                f"{each.label} ({each.count:,})",
                each.median,
                f"{length_in_words(each.median)} median",
                True,
            )
            yield "", each.ninetieth, f"9 in 10 within {length_in_words(each.ninetieth)}", False


def _charts(figures: Trends, words: ReviewWords) -> dict[str, Any]:
    commonest = [(words.name(code), n, counted(n, "incident"), True) for code, n in figures.commonest]
    return {
        "incidents": bars.through_time([(part.label, part.incidents) for part in figures.parts]),
        "pars": bars.through_time(
            [(part.label, part.percent_on_time) for part in figures.parts], full=100, unit="%"
        ),
        "times": bars.rows(list(_time_bars(figures))),
        "commonest": bars.rows(commonest),
    }


@require_GET
@role_required(Role.COMMANDER)
def over_time(request: SignedInRequest) -> HttpResponse:
    catch_up()
    form = TrendsForm(request.GET)
    if not form.is_valid():
        return render(request, "review/trends.html", {"form": form}, status=422)
    figures = trends(form.summaries(), form.cleaned_data["since"], form.cleaned_data["until"])
    context = {"form": form, "trends": figures, "charts": _charts(figures, form.profile[ReviewWords])}
    return render(request, "review/trends.html", context | _gaps())
