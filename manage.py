#!/usr/bin/env python3
"""The same as `command-board`."""

from command_board.cli import main

if __name__ == "__main__":
    main()
