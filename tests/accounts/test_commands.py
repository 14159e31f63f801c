import io

import pytest
from django.core.management import CommandError, call_command

from command_board.accounts.models import User
from command_board.accounts.tokens import find_token
from tests.support.cast import PASSWORD


@pytest.fixture
def run(db, monkeypatch):
    def command(*arguments, stdin=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(stdin))
        output = io.StringIO()
        call_command(*arguments, stdout=output)
        return output.getvalue()

    return command


@pytest.mark.parametrize("ending", ["\n", "\r\n", ""])
def test_adduser_reads_the_password_from_standard_input(run, ending):
    run("adduser", "dana", "--role", "support", stdin=PASSWORD + ending)
    assert User.objects.get(username="dana", role="support").check_password(PASSWORD)


def test_token_prints_the_token_alone_on_the_last_line(run, chief):
    assert find_token(run("token", "chief").splitlines()[-1]).user == chief


def test_setpassword_replaces_a_forgotten_password(run, admin):
    run("setpassword", "admin", stdin="fresh-attack-line\n")
    admin.refresh_from_db()
    assert admin.check_password("fresh-attack-line")


@pytest.mark.parametrize(
    ("line", "stdin", "sentence"),
    [
        ("adduser chief --role viewer", PASSWORD, "already a user named chief"),
        ("adduser dana --role mayor", PASSWORD, "invalid choice"),
        ("adduser dana --role viewer", "", "one line on standard input"),
        ("adduser dana --role viewer", "short", "too short"),
        ("token nobody", "", "no user named nobody"),
        ("setpassword nobody", PASSWORD, "no user named nobody"),
        ("serve --port 70000", "", "from 0 to 65535"),
    ],
)
def test_a_mistake_gets_a_sentence(run, chief, line, stdin, sentence):
    with pytest.raises(CommandError, match=sentence):
        run(*line.split(), stdin=stdin)
