"""Seeded fuzzing: any line gives entries that the journal takes, in time that grows only with its length."""

import random
import time

import pytest

from tests.support.radio import LINES, REASSURING, hear, labelled, working_fire

TEXTS = [
    line.split(" => ")[0]
    for path in sorted(LINES.glob("*.txt"))
    for line in path.read_text().splitlines()
    if " => " in line
]
WORDS = sorted({word for text in TEXTS for word in text.split()})
ODD = ["'", "?", "½", "٣", "9" * 5000, "<b>", "İ", "ß", "🔥", "\n", "0", "100", "E", "-", "1/2/3", "²"]
DOUBTS = [
    "I think {}", "{}?", "maybe {}", "{}, not confirmed", "if {}", "tell me when {}",
    "confirm {}", "{}, disregard",
    "a neighbor says {}", "{}, I believe", "Command to E54, is it true {}",
]  # fmt: skip


def test_any_line_gives_entries_that_can_be_recorded():
    chance = random.Random(4)
    for fire in (fire for _ in range(60) for fire in [working_fire()] * 25):
        words = chance.choice(TEXTS).split() if chance.random() < 0.6 else []
        for _ in range(chance.randint(1, 6)):
            words.insert(
                chance.randint(0, len(words)), chance.choice(WORDS if chance.random() < 0.9 else ODD)
            )
        text = " ".join(words)[:4000].strip() or "x"
        reading = hear(fire, text)
        assert reading["entries"], text
        assert reading == hear(fire, text)
        for entry in reading["entries"]:
            fire.record(None, **{name: value for name, value in entry.items() if name != "at"})


@pytest.mark.parametrize("doubt", DOUBTS)
def test_no_good_news_survives_a_doubt(doubt):
    fire = working_fire()
    for _, text, _, entries, *_ in labelled(LINES / "core.txt"):
        if any(entry["kind"] in REASSURING for entry in entries) and "?" not in text:
            found = hear(fire, doubt.format(text))["entries"]
            assert not [
                e for e in found if e["kind"] in REASSURING and e.get("name") != "working_incident"
            ], text


def test_a_triple_mayday_is_heard_whatever_follows_it():
    fire = working_fire()
    for text in TEXTS:
        if not any(word in text.lower() for word in ("drill", "cancel", "disregard", "false", "cleared")):
            assert hear(fire, f"mayday mayday mayday {text}")["entries"][0]["kind"] == "mayday", text


def seconds(fire, text):
    """The processor's time, at best of three, so that a busy machine does not count."""
    times = []
    for _ in range(3):
        began = time.process_time()
        hear(fire, text)
        times.append(time.process_time() - began)
    return min(times)


def test_a_line_takes_under_ten_milliseconds():
    fire = working_fire()
    assert max(seconds(fire, text) for text in TEXTS[::4]) < 0.010


@pytest.mark.parametrize(
    "piece",
    [
        "e12 out 3 ",
        "e12 ",
        "no mayday, ",
        "mayday ",
        "primary clear floor 2 ",
        "wof ",
        "one ",
        "a ",
        "if ",
        "e1 e2 out, ",
        "360 basement ",
        "out ",
        "evacuate kids ",
    ],
)
def test_time_grows_only_with_length(piece):
    fire = working_fire()
    short, long = (seconds(fire, f"T2 {piece * (size // len(piece))}") for size in (490, 3920))
    assert long < 20 * short
