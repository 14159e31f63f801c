import os
import subprocess
import sys

from tests.support.server import CHECKOUT

START = """
import sys
import command_board.config.asgi, command_board.management.commands.serve
from django.urls import reverse
reverse("exports:worksheets")
print(*sys.modules)
"""


def test_a_started_server_has_not_loaded_the_libraries_for_pdfs_and_spreadsheets(tmp_path):
    env = os.environ | {
        "COMMAND_BOARD_DATA": str(tmp_path),
        "DJANGO_SETTINGS_MODULE": "command_board.config.settings",
    }
    loaded = set(
        subprocess.check_output([sys.executable, "-c", START], env=env, cwd=CHECKOUT, text=True).split()
    )
    assert {
        "command_board.exports.views",
        "command_board.rosters.views",
        "command_board.tables.files",
    } <= loaded
    assert not loaded & {"reportlab", "PIL", "pymupdf_fonts", "openpyxl", "charset_normalizer"}
