"""The page on which dispatch's call codes are matched to call types."""

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render

from command_board.accounts.access import SignedInRequest, role_required
from command_board.dispatch.local_words import LONGEST_CODE
from command_board.dispatch.models import CallCode
from command_board.dispatch.pages import plain_text
from command_board.profiles.catalog import profile_named
from fireground.details import Calls
from fireground.roles import Role
from fireground.words import squeezed

# Two choices that cannot be mistaken for a call type's key.
_ANY_KIND, _FORGET = "*", "-"


def _match(code: CallCode, choice: str) -> None:
    code.matched, code.call_type = True, "" if choice == _ANY_KIND else choice
    code.save()


@role_required(Role.ADMIN)
def codes(request: SignedInRequest) -> HttpResponse:
    types = profile_named()[Calls].types
    choices = dict(sorted(((key, each.label) for key, each in types.items()), key=lambda each: each[1]))
    choices[_ANY_KIND] = "No one type"
    if request.method != "POST":
        rows = [(code, code.call_type or _ANY_KIND * code.matched) for code in CallCode.objects.all()]
        return render(request, "dispatch/codes.html", {"codes": rows, "choices": choices})
    for code in CallCode.objects.all():
        choice = request.POST.get(f"code-{code.pk}", "")
        if choice == _FORGET:
            code.delete()
        elif choice in choices:
            _match(code, choice)
    words, choice = " ".join(plain_text(request.POST.get("words", "")).split()), request.POST.get("type", "")
    if words and not (squeezed(words) and len(words) <= LONGEST_CODE and choice in choices):
        messages.error(
            request, f"“{words[:LONGEST_CODE]}” was not added. Give a short code, and choose its call type."
        )
    elif words:
        _match(CallCode.objects.get_or_create(squeezed=squeezed(words), defaults={"words": words})[0], choice)
    messages.success(request, "The matches are saved. They apply to pages from now on.")
    return redirect("dispatch:codes")
