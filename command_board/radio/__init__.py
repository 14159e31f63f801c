"""The radio line: what was heard, read into the entries that it stands for.

The steps are words → tokens → speakers → qualifiers → statements → reports → caution → clauses.
A line that seems to have typos goes through them a second time, with the typos corrected.
Each step is pure, and linear in the line's length.
"""
