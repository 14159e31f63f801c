from typing import Any

from django.core.management.base import CommandParser

from command_board.accounts.forms import PasswordForm
from command_board.management.base import BoardCommand, find_user, read_password, refusal


class Command(BoardCommand):
    help = "Set a user's password and sign out their devices."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")

    def handle(self, *, name: str, **_options: Any) -> None:
        user = find_user(name)
        form = PasswordForm({"password": read_password()})
        if not form.is_valid():
            raise refusal(form)
        form.save(user)
        self.stdout.write(f"The password for {user} is set.")
