"""The `command-board` program."""

import gc
import os
import sys
from importlib.metadata import version

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import execute_from_command_line, get_commands, load_command_class


def main() -> None:
    # Not setdefault: the variable may be left over from another Django project.
    os.environ["DJANGO_SETTINGS_MODULE"] = "command_board.config.settings"
    # Start-up makes many long-lived objects, and garbage collection would take a seventh of its time.
    gc.set_threshold(100_000)
    arguments = sys.argv[1:]
    try:
        django.setup()
        if arguments in ([], ["help"], ["--help"], ["-h"]):
            sys.stdout.write(usage())
        elif arguments == ["--version"]:
            sys.stdout.write(f"Command Board {version('command-board')}\n")
        else:
            execute_from_command_line(["command-board", *arguments])
    except ImproperlyConfigured as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit("\nCancelled.")


def usage() -> str:
    """Lists the product's commands, which Django's own list would bury among its thirty."""
    names = sorted(name for name, app in get_commands().items() if app == "command_board")
    lines = "".join(f"  {name:<16}{load_command_class('command_board', name).help}\n" for name in names)
    return f"Usage: command-board COMMAND [--help]\n\n{lines}"
