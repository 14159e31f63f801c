"""The profile's vocabulary, laid out so that the longest phrase at any word is quick to find."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from command_board.radio.loose_phrases import LoosePhrases
from command_board.radio.rules import Vocabulary, choices
from command_board.radio.tags import Tag
from command_board.radio.words import Word, words_of

TAGS = {
    "statuses": Tag.STATUS,
    "tasks": Tag.TASK,
    "benchmarks": Tag.BENCHMARK,
    "modes": Tag.MODE,
    "hazards": Tag.HAZARD,
    "packages": Tag.PACKAGE,
    "apparatus": Tag.APPARATUS,
    "places": Tag.PLACE,
    "construction": Tag.CONSTRUCTION,
    "occupancies": Tag.OCCUPANCY,
    "exceptions": Tag.EXCEPTION,
}
# Lists that mark single words for `caution`, and leave their part in the grammar as it is.
MARKS = ("harmless", "ominous", "rank")
# Broad classes of words, which also leave the grammar as it is. They lead only to an offer.
TROUBLE = ("injury", "falling", "held", "pleading")
CLASSES = (
    *TROUBLE,
    "air",
    "failing",
    "aid",
    "member",
    "well",
    "work",
    "chore",
    "inward",
    "indoors",
    "outdoors",
    "outside_verb",
)
# A phrase's length in words, its tag and its meaning.
Found = tuple[int, Tag, str]
NOTHING: Found = (0, Tag.WORD, "")


class Phrasebook:
    def __init__(self, *vocabularies: Vocabulary) -> None:
        self.meanings: dict[tuple[str, ...], tuple[Tag, str]] = {}
        # Words that begin a call sign, besides the profile's own prefixes.
        self.prefixes = {(word,) for word in _listed("prefix", vocabularies)}
        self.harmless = _listed("harmless", vocabularies)
        self.ominous = _listed("ominous", vocabularies)
        self.ranks = _listed("rank", vocabularies)
        self.hints = LoosePhrases(*(each.hints for each in vocabularies))
        self.cues = LoosePhrases(*(each.cues for each in vocabularies))
        self.classes: dict[str, set[str]] = {}
        for name in CLASSES:
            for form in (form for word in _listed(name, vocabularies) for form in _inflections(word)):
                self.classes.setdefault(form, set()).add(name)
        for vocabulary in vocabularies:
            for name, table in vocabulary.tables().items():
                for key, phrases in table.items():
                    if name != "words" or key not in (*MARKS, *CLASSES):
                        self._learn(
                            phrases, TAGS.get(name) or Tag.__members__.get(key.upper(), Tag.OTHER), key
                        )
        # No edit to a profile may make the board deaf to this word.
        self.meanings["mayday",] = (Tag.MAYDAY, "mayday")
        self.beginnings = {form[:size] for form in self.meanings for size in range(1, len(form) + 1)}

    def _learn(self, phrases: Sequence[str], tag: Tag, meaning: str) -> None:
        for phrase in phrases:
            self.meanings.update(dict.fromkeys(forms_of(phrase), (tag, meaning)))

    def longest(self, words: Sequence[Word], at: int) -> Found:
        found = NOTHING
        form: tuple[str, ...] = ()
        for index in range(at, len(words)):
            form = (*form, words[index].text)
            if form not in self.beginnings or (index > at and words[index].after_pause):
                break
            if form in self.meanings:
                found = (len(form), *self.meanings[form])
        return found

    def classes_of(self, text: str) -> frozenset[str]:
        return frozenset(name for word in text.split() for name in self.classes.get(word, ()))

    def tag_at(self, words: Sequence[Word], at: int) -> Tag:
        """The tag of the phrase at this word, or `Tag.NONE` after a pause or past the end of the line."""
        return self.longest(words, at)[1] if at < len(words) and not words[at].after_pause else Tag.NONE


def forms_of(phrase: str) -> Iterator[tuple[str, ...]]:
    """Each way to say a phrase, in the words that a typed line is cut into."""
    slots = [[[word.text for word in words_of(each)] for each in slot] for slot in choices(phrase)]
    return (tuple(word for part in form for word in part) for form in product(*slots))


def _listed(key: str, vocabularies: Sequence[Vocabulary]) -> set[str]:
    return {
        word for each in vocabularies for phrase in each.words.get(key, ()) for word in choices(phrase)[0]
    }


def _inflections(word: str) -> set[str]:
    """`slip` stands for "slips", "slipped" and "slipping". The forms that are no words are never typed."""
    stems = (word, word.removesuffix("e"), word + word[-1:])
    return {word, f"{word}s", f"{word}es"} | {stem + ending for stem in stems for ending in ("ed", "ing")}


phrasebook = lru_cache(maxsize=32)(Phrasebook)
