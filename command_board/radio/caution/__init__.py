"""The one gate that all good news passes. What it holds back is offered, and the line is kept as a note.

News passes when every word of its own clause is known, and no other clause takes it back. A word that the
vocabulary lacks is never assumed to be harmless: it may be the name of the one who was left behind.
"""
