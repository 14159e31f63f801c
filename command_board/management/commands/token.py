from typing import Any

from django.core.management.base import CommandError, CommandParser

from command_board.accounts.forms import TokenForm
from command_board.accounts.tokens import issue_token
from command_board.management.base import BoardCommand, find_user, refusal


class Command(BoardCommand):
    help = "Print a new API token for a user."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--label", default="", help="what the token is for, shown on the Users page")

    def handle(self, *, name: str, label: str, **_options: Any) -> None:
        user, form = find_user(name), TokenForm({"label": label})
        if not user.is_active:
            raise CommandError(f"{user} is disabled, so a token would not work.")
        if not form.is_valid():
            raise refusal(form)
        self.stdout.write(issue_token(user, form.cleaned_data["label"]))
