"""A mistake in how a subject is put together stops the start, with a sentence."""

from types import ModuleType

import pytest

from command_board.engine import subjects
from fireground.declaring import DeclarationError
from fireground.entry import Entry
from fireground.profile import Section
from fireground.screen import TILE_NOTES, Screen, remedy
from fireground.subject import Subject


@pytest.mark.parametrize(("times", "words"), [(0, "not listed"), (2, "listed more than once")])
def test_a_subject_is_listed_once(times, words):
    module = ModuleType("wind")
    module.subject = Subject()
    with pytest.raises(DeclarationError, match=f"wind is {words}"):
        subjects._check_listed([module.subject] * times, [module])


def test_a_second_kind_of_entry_is_refused():
    first = Entry.kinds["mayday"]
    with pytest.raises(DeclarationError, match="'mayday' is declared twice"):
        type("Second", (Entry,), {}, kind="mayday")
    assert Entry.kinds["mayday"] is first


def test_a_program_may_declare_a_kind_of_its_own(monkeypatch):
    monkeypatch.setattr(Entry, "kinds", dict(Entry.kinds))
    own = type("Own", (Entry,), {}, kind="own_kind")
    assert Entry.kinds["own_kind"] is own


def test_a_second_profile_section_is_refused():
    with pytest.raises(DeclarationError, match="'about' is declared twice"):
        type("Second", (Section,), {}, key="about")


def test_a_second_screen_is_refused():
    with pytest.raises(DeclarationError, match="'board' is declared twice"):
        Screen("board", "other.html")


def test_a_second_remedy_is_refused():
    with pytest.raises(DeclarationError, match="'mayday' is declared twice"):
        remedy("mayday")(lambda *_: ())


def test_a_second_guard_is_refused_within_a_subject_or_across_two():
    kind, one, other = Entry.kinds["mayday"], Subject(), Subject()
    one.guard(kind)(min)
    other.guard(kind)(max)
    with pytest.raises(DeclarationError, match="guard of 'mayday'"):
        one.guard(kind)(max)
    with pytest.raises(DeclarationError, match="guard of 'mayday'"):
        subjects._check_guards([one, other])


@pytest.mark.parametrize(("code", "words"), [("mayday", "is declared twice"), ("own_code", "has no action")])
def test_an_alert_needs_its_own_code_and_an_action(code, words):
    extra = Subject()
    extra.alert(code, "warning", 1)(lambda _: ())
    with pytest.raises(DeclarationError, match=f"'{code}' {words}"):
        subjects._check_alerts([*subjects.SUBJECTS, extra])


def test_words_on_a_tile_keep_their_order():
    order = ["water_work", "rehab_due", "posts_held", "wing_or_quadrant"]
    assert [noter.__name__ for noter in TILE_NOTES.noters if noter.__name__ in order] == order
