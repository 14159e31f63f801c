import pytest
from django.core.management import call_command
from django.core.management.base import SystemCheckError
from django.template import Context, Engine

from command_board.config.checks import check_slots
from command_board.engine.slots import slot_faults


@pytest.mark.parametrize(
    ("markup", "fault"),
    [
        ('<ol data-slot="log" class="log"></ol>', "last attribute"),
        ('<ol data-slot="log"><li>None yet</li></ol>', "empty element"),
        ('<p data-slot="log">{{ text }}</p>', "empty element"),
        ("<ol data-slot='log'></ol>", "double quotes"),
        ("<ol data-slot=log></ol>", "double quotes"),
    ],
)
def test_a_slot_that_cannot_be_filled_is_a_fault(markup, fault):
    [(line, sentence)] = slot_faults(f"<h2>Log</h2>\n{markup}")
    assert line == 2
    assert fault in sentence


def test_a_slot_may_span_lines_and_take_its_name_from_the_context():
    assert not list(slot_faults('<ol class="rows"\n    data-slot="steps-{{ key }}"\n>\n</ol>'))


def test_the_products_own_slots_are_sound():
    assert check_slots() == []


def test_a_faulty_slot_fails_the_check_and_names_its_file(settings, tmp_path):
    (tmp_path / "wind.html").write_text('<div data-slot="wind" hidden></div>')
    settings.TEMPLATES = [settings.TEMPLATES[0] | {"DIRS": [tmp_path]}]
    with pytest.raises(SystemCheckError, match=r"wind\.html:1"):
        call_command("check", tag=["slots"])


@pytest.mark.parametrize(
    ("written", "sent"),
    [
        ("<p>\n  <b>E1</b>\n  inside\n</p>", "<p>\n<b>E1</b>\ninside\n</p>"),
        ("<p>\n  {% if text %}\n    {# why #}\n    yes\n  {% endif %}\n</p>", "<p>\nyes\n</p>"),
        ('<ol class="rows">\n  </ol>', '<ol class="rows"></ol>'),
        ("  <p>{{ text }}</p>", "<p>one\n  two</p>"),
    ],
)
def test_the_loader_drops_layout_and_leaves_users_text_alone(tmp_path, written, sent):
    (tmp_path / "page.html").write_text(written)
    engine = Engine(dirs=[tmp_path], loaders=["command_board.engine.template_loader.Loader"])
    assert engine.get_template("page.html").render(Context({"text": "one\n  two"})) == sent
