from pathlib import Path

import pytest

from tests.drills.player import Player
from tests.support.api import Api


@pytest.fixture
def player(chief, aide, supervisor):
    return Player(chief=Api(chief), aide=Api(aide), supervisor=Api(supervisor))


@pytest.mark.parametrize("drill", sorted(Path(__file__).parent.glob("*.drill")), ids=lambda path: path.stem)
def test_the_drill_holds(player, drill):
    assert player.play(drill.read_text(encoding="utf-8")) == []


@pytest.mark.parametrize(
    "line",
    [
        "6:00 ? inside=3",
        "6:00 ? +mayday",
        "6:00 ? -two_out",
        "now ? next_reminder_at=1:00",
        "6:00 ? covers=E91:3",
        "6:00 ? alarm_level<=0",
        "6:00 close",
        'say "e91 out 1" => exit count=2',
        'say "e91 out 1" =/> exit',
    ],
)
def test_a_line_that_does_not_hold_is_reported(player, line):
    [fault] = player.play(f"incident\n5:00 entry unit=E91 count=2\n{line}")
    assert fault.startswith(f"line 3: {line}")
