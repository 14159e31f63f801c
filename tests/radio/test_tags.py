"""The tags, the shipped vocabulary and the grammar's patterns agree."""

import ast
import re
import tomllib
from pathlib import Path

import pytest

import command_board
from command_board.radio.calling import Call
from command_board.radio.older_vocabulary import brought_up_to_date
from command_board.radio.phrasebook import CLASSES, MARKS, TAGS, Phrasebook
from command_board.radio.rules import Radio, Vocabulary
from command_board.radio.statements import Statement
from command_board.radio.tags import Tag
from command_board.radio.words import words_of

PACKAGE = Path(command_board.__file__).parent
NOT_FROM_A_PROFILE = {Tag.UNIT, Tag.N, Tag.SIZE, Tag.QUERY, Tag.WORD, Tag.OTHER, Tag.EDGE, Tag.NONE}


def strings_in_the_grammar():
    # The one-key buttons have labels, such as PAR, that are spelt as tags are.
    for path in set((PACKAGE / "radio").rglob("*.py")) - {PACKAGE / "radio" / "one_key.py"}:
        nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
        docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
        for node in nodes:
            if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in docstrings:
                yield node.value


def test_the_shipped_vocabulary_and_the_tags_agree():
    keys = {
        key
        for path in PACKAGE.glob("profiles/shipped/*/*radio.toml")
        for key in tomllib.loads(path.read_text("utf-8")).get(path.stem, {}).get("words", {})
    }
    listed = {key.upper() for key in keys - {*MARKS, *CLASSES}}
    assert listed == set(Tag) - NOT_FROM_A_PROFILE - set(TAGS.values())
    assert {"words", *TAGS} == set(Vocabulary().tables())


def test_every_name_in_a_pattern_is_a_tag():
    names = {name for text in strings_in_the_grammar() for name in re.findall("[A-Z]{2}[A-Z_]*", text)}
    # BCDEF is the letters that a split crew's teams take.
    assert names - set(Tag) == {"BCDEF"}


def test_a_single_tag_is_never_written_as_a_string():
    assert {text for text in strings_in_the_grammar() if text} & set(Tag) == set()


def test_a_misspelt_tag_in_a_pattern_is_an_error():
    with pytest.raises(ValueError, match="'UINT' is not a valid Tag"):
        Statement("", None, Call(), None, []).said("UINT BE? OUT")


def test_a_tag_equals_the_string_that_earlier_programs_use():
    assert Phrasebook(Vocabulary(words={"out": ("clear of",)})).tag_at(words_of("clear of"), 0) == "OUT"


def test_an_older_vocabulary_keeps_only_its_own_phrases_however_they_are_spelt():
    older = Radio(words={"out": ("Can't stay", "on the? sidewalk")})
    today = Radio(words={"leaving": ("cant stay",)})
    book = Phrasebook(brought_up_to_date(older, today))
    assert [book.tag_at(words_of(text), 0) for text in ("can't stay", "on the sidewalk")] == [
        "LEAVING",
        "OUT",
    ]


def test_a_profile_with_a_key_of_its_own_still_reads():
    book = Phrasebook(Vocabulary(words={"slang": ("the job",)}))
    assert book.longest(words_of("job"), 0) == (1, Tag.OTHER, "slang")
