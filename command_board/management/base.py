"""What the product's commands share."""

import getpass
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError
from django.db import Error as DatabaseError
from django.db import connection
from django.forms import BaseForm

from command_board.accounts.models import User
from command_board.management.schema import bring_up_to_date
from fireground.refusals import RefusedError


class BoardCommand(BaseCommand):
    """Brings the database up to date first, and reports a database failure as a sentence."""

    # The checks import every view, which doubles the time to start; `make lint` runs them.
    requires_system_checks = []
    suppressed_base_arguments = {
        "--force-color", "--no-color", "--pythonpath", "--settings", "--traceback", "--verbosity", "--version"
    }  # fmt: skip

    def execute(self, *args: Any, **options: Any) -> str | None:
        try:
            bring_up_to_date()
            return super().execute(*args, **options)
        except RefusedError as refused:
            raise CommandError(refused.message) from None
        except DatabaseError as error:
            reason = str(error).partition("\n")[0].rstrip(".")
            name = connection.settings_dict["NAME"]
            raise CommandError(f"The database {name} cannot be used: {reason}.") from error


@contextmanager
def using_file(path: Path, verb: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise CommandError(f"{path} cannot be {verb} ({error.strerror or error}).") from None


def find_user(name: str) -> User:
    try:
        return User.objects.get_by_natural_key(name)
    except User.DoesNotExist:
        raise CommandError(f"There is no user named {name}. Add one with `adduser`.") from None


def read_password() -> str:
    if sys.stdin.isatty():
        return _ask_twice()
    password = sys.stdin.readline().rstrip("\r\n")
    if not password:
        raise CommandError("Give the password as one line on standard input.")
    return password


def refusal(form: BaseForm) -> CommandError:
    return CommandError(" ".join(str(error) for errors in form.errors.values() for error in errors))


def _ask_twice() -> str:
    try:
        password, again = getpass.getpass("Password: "), getpass.getpass("Password again: ")
    except EOFError:
        password = again = ""
    if password != again:
        raise CommandError("The two passwords differ.")
    if not password:
        raise CommandError("No password was given.")
    return password
