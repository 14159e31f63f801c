"""Turns a file's bytes into text, by its byte order mark or else by which encoding gives real words."""

import codecs
import re
from itertools import islice, pairwise

from command_board.tables.table import quoted, unreadable
from fireground.refusals import MalformedError

# UTF-32's mark begins with UTF-16's, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
WESTERN = "cp1252"
CODE_PAGES = {
    WESTERN: "Western (Windows-1252)",
    "cp1250": "Central European (Windows-1250)",
    "cp1251": "Cyrillic (Windows-1251)",
    "cp1253": "Greek (Windows-1253)",
    "cp1254": "Turkish (Windows-1254)",
    "cp1257": "Baltic (Windows-1257)",
    "cp850": "Western (DOS)",
    "mac_roman": "Western (Mac)",
}
OTHER_ENCODINGS = {
    "cp1255": "Hebrew (Windows-1255)",
    "cp1256": "Arabic (Windows-1256)",
    "cp1258": "Vietnamese (Windows-1258)",
    "cp874": "Thai (Windows-874)",
    "cp932": "Japanese (Shift JIS)",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
# The accented letters of one word all come from one language. A statistical detector is no use here:
# a roster may hold only three such letters.
ALPHABETS = [
    set(letters)
    for letters in (
        *("áéíóúüñ", "àâçéèêëîïôùûüÿœ", "äöüßé", "áàâãçéêíóôõú", "àèéìòù", "åäöé", "æøåé", "áðéíóúýþö"),
        *("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíľňóôšťúýž", "čćđšž", "áéíóöőúüű", "ăâîşţ", "çğıöşü"),
        *("ąčęėįšųūž", "āčēģīķļņšūž"),
    )
]
OWN_SCRIPT = re.compile("[\u0430-\u045f\u0491]+|[\u03ac-\u03af\u03b1-\u03c1\u03c3-\u03ce]+\u03c2?")
WESTERN_LETTERS = set().union(*ALPHABETS[:8])
PUNCTUATION = re.compile("[\\s0-9\u2018’“”–—…•·º²×½«»€™®©§]+|£(?=[0-9])|(?<=[Nn0-9 ])°|^°")
ODD_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]{0,40}[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
CONTROLS = re.compile(rb"[\x00-\x08\x0e-\x19]")
WORDS_JUDGED = 2000


def decode(data: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, with a note if its encoding had to be guessed."""
    marked = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    certain, notes = marked or encoding or _wide(data), []
    if not certain and len(CONTROLS.findall(data[:4096].rstrip(b"\0"))) > min(len(data), 4096) / 50:
        raise _not_text()
    if not (certain := certain or _utf_8(data)):
        certain, note = _code_page(data)
        notes.append(note)
    text = _as(data, certain).rstrip("\0\x1a")
    if "\0" in text:
        row = text.count("\n", 0, text.index("\0")) + 1
        raise unreadable(f"Row {row} holds a NUL character, so the file is damaged or is not text.")
    return text.lstrip("\ufeff"), notes


def _not_text() -> MalformedError:
    return unreadable("This is not a CSV file or an XLSX workbook. Save it as one of those.")


def _as(data: bytes, encoding: str) -> str:
    try:
        text = data.decode(encoding)
        text.encode()  # Some codecs let half a surrogate pair through, which no database takes.
    except UnicodeDecodeError as fault:
        row = data.count(b"\n", 0, fault.start) + 1
        raise unreadable(f"Row {row} is not valid {encoding} text.", "encoding") from None
    except (LookupError, ValueError):
        raise unreadable(f"{quoted(encoding)} is not an encoding that reads this file.", "encoding") from None
    return text


def _wide(data: bytes) -> str | None:
    """Without its mark, UTF-16 still shows by the zero in every other byte."""
    even, odd = data[:400:2], data[1:400:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < len(even) / 10:
        return "utf-16-le"
    return "utf-16-be" if even.count(0) > len(even) / 2 and odd.count(0) < len(odd) / 10 else None


def _utf_8(data: bytes) -> str | None:
    """UTF-8, unless stray bytes outnumber the valid non-ASCII characters. Each is a fault in its row."""
    kept = data.decode(errors="ignore")
    stray = len(data) - len(kept.encode())
    return "utf-8" if len(kept) - len(kept.encode("ascii", "ignore")) >= stray else None


def _code_page(data: bytes) -> tuple[str, str]:
    found = list(islice(ODD_WORD.finditer(data), WORDS_JUDGED))
    words = b" ".join(dict.fromkeys(each[0] for each in found))
    readings = {page: words.decode(page, "replace") for page in CODE_PAGES}
    sound = [page for page, text in readings.items() if _spells_words(text)]
    if not sound and _spells_words(readings[WESTERN], [WESTERN_LETTERS]):
        sound = [WESTERN]  # A name can come from two languages.
    doubtful = next((each for each in found if not _spells_words(each[0].decode(WESTERN, "replace"))), None)
    shown = doubtful or found[0]
    row = data.count(b"\n", 0, shown.start()) + 1
    if WESTERN in sound or len({readings[page] for page in sound}) == 1:
        example = quoted(shown[0].decode(sound[0]))
        return sound[0], f"The text was read as {CODE_PAGES[sound[0]]}: row {row} has {example}."
    likely = sound or [WESTERN, *_guesses(words)]
    options: dict[str, str] = {}
    for page in (page for page in likely if page in CODE_PAGES | OTHER_ENCODINGS):
        options.setdefault(shown[0].decode(page, "replace")[:20], page)
    choices = " or ".join(f"{quoted(text)} in {page}" for text, page in islice(options.items(), 4))
    raise unreadable(
        f"Row {row}: the file does not say its encoding, and this could be {choices}.", "encoding"
    )


def _guesses(words: bytes) -> list[str]:
    from charset_normalizer import from_bytes  # Imported late, since few files need it.

    return [match.encoding for match in from_bytes(words)]


def _spells_words(text: str, alphabets: list[set[str]] = ALPHABETS) -> bool:
    return all(_is_word(word, alphabets) for word in PUNCTUATION.split(text) if not word.isascii())


def _is_word(word: str, alphabets: list[set[str]]) -> bool:
    if any(a.islower() and b.isupper() and not b.isascii() for a, b in pairwise(word)):
        return False
    accented = [letter for letter in word.replace("İ", "I").lower() if not letter.isascii()]
    if OWN_SCRIPT.fullmatch(word.lower()):
        return True
    return (len(accented) < len(word) or len(word) < 3) and any(set(accented) <= each for each in alphabets)
