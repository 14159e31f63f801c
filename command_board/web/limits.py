"""How large a request may be. It is judged by its headers, before any of its body is kept."""

from dataclasses import dataclass

from django.http import HttpResponse, JsonResponse
from django.template.loader import render_to_string

from command_board.web.measures import REFUSALS

LARGEST_BODY = 64 * 1024
LARGEST_IMPORT = 20 * 1024 * 1024
# A page's form without a file, which may hold a whole profile or a pasted roster.
LARGEST_FORM = 2 * 1024 * 1024
IMPORT_TOO_LARGE = "An import holds at most 20 MB."


@dataclass(frozen=True)
class Limit:
    size: int
    sentence: str

    def refusal(self, path: str) -> HttpResponse:
        REFUSALS.labels("too_large").inc()
        if path.startswith("/api/"):
            return JsonResponse({"code": "too_large", "message": self.sentence}, status=413)
        return HttpResponse(render_to_string("413.html", {"sentence": self.sentence}), status=413)


REQUEST = Limit(LARGEST_BODY, "A request holds at most 64 KB.")
FORM = Limit(LARGEST_FORM, "A form holds at most 2 MB. Send more than that as a file.")
# With room for the form around the file, whose own size the view checks.
IMPORT = Limit(LARGEST_IMPORT + LARGEST_BODY, IMPORT_TOO_LARGE)


def limit_for(path: str, content_type: str) -> Limit:
    """An API route that takes a file has `import` as a part of its path."""
    if path.startswith("/api/"):
        return IMPORT if "import" in path.split("/") else REQUEST
    if path.startswith("/accounts/"):
        return REQUEST
    return IMPORT if content_type.lower().startswith("multipart/form-data") else FORM
