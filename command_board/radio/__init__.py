"""The radio line: what was heard, read into the entries that it stands for.

words → tokens → moods → statements → reports → caution; then once more, if there is a second guess.
Each step is pure, and linear in the line's length.
"""
