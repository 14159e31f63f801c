from typing import Any

from django.core.management.base import CommandParser

from command_board.accounts.forms import NewUserForm
from command_board.management.base import BoardCommand, read_password, refusal
from fireground.roles import Role


class Command(BoardCommand):
    help = "Add a user. Asks for the password, or reads one line from standard input."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--role", required=True, choices=[role.value for role in Role])

    def handle(self, *, name: str, role: str, **_options: Any) -> None:
        form = NewUserForm({"username": name, "role": role, "password": read_password()})
        if not (user := form.add()):
            raise refusal(form)
        self.stdout.write(f"Added {user} with the {role} role.")
