"""Finds the Chromium that the browser tests drive."""

import os
import shutil

# The headless shell comes first: it draws no browser window of its own, and so takes half the time.
SHELL = "chromium-headless-shell"
NAMES = (SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"


def find_chromium():
    chosen = os.environ.get("COMMAND_BOARD_CHROMIUM")
    return next(filter(None, map(shutil.which, [chosen] if chosen else [*NAMES, MAC_CHROME])), None)
