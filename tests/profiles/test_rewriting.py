import tomllib

import pytest

from command_board.profiles.rewriting import rewritten, with_value

WAYS = {
    "headings": """# Ours
[calls.types.barn]  # the big one
label = 'Barn' # as paged

# Sheds are small.
[calls.types.shed]
label = "Shed"

# Agreed with the county.
[air]
cylinder_psi = 4_500
""",
    "inline": """# Ours
[calls.types]  # the big one
barn = { label = 'Barn' } # as paged
shed = { label = "Shed" }
# Agreed with the county.
[air]
cylinder_psi = 4_500""",
    "dotted": """# Ours
calls.types.barn.label = 'Barn' # as paged
calls.types.shed.label = "Shed"
# the big one
# Agreed with the county.
air.cylinder_psi = 4_500
""",
    "scattered": """# Ours
[calls.types.shed]
label = "Shed"
# Agreed with the county.
[air]
cylinder_psi = 4_500
[calls.types.barn] # the big one
label = 'Barn' # as paged
[calls]
reminder_minutes = 9
""",
}
EDITS = {
    "change": lambda types: types["barn"].update(label='A "barn" \\ é\n[air]'),
    "extend": lambda types: types["barn"].update(needs={"engine": 2, "a b": 1}),
    "add": lambda types: types.update(silo={"label": "Silo"}),
    "remove": lambda types: types.pop("shed"),
}


@pytest.mark.parametrize("edit", EDITS)
@pytest.mark.parametrize("way", WAYS)
def test_however_a_profile_is_written_it_keeps_its_comments_and_other_lines(way, edit):
    wanted = tomllib.loads(WAYS[way])
    EDITS[edit](wanted["calls"]["types"])
    text = rewritten(WAYS[way], wanted)
    assert tomllib.loads(text) == wanted
    for kept in ("# Ours", "# the big one", "# as paged", "cylinder_psi = 4_500"):
        assert text.count(kept) == 1
    assert "air" in text.split("# Agreed with the county.\n")[1].splitlines()[0]


@pytest.mark.parametrize(
    "toml",
    [
        '[ric]\nsteps = [\n  { key = "a" }, # first\n  { key = "b" },\n]\n',
        '[[ric.steps]]\nkey = "a" # first\n\n[[ric.steps]]\nkey = "b"\n',
    ],
)
@pytest.mark.parametrize("keys", ["nab", "anb", "abn", "a", "an"])
def test_a_list_of_steps_is_changed_in_place(toml, keys):
    steps = [{"key": key} for key in keys]
    text = with_value(toml, ("ric", "steps"), steps)
    assert tomllib.loads(text)["ric"]["steps"] == steps
    assert '"a"' in next(line for line in text.splitlines() if "# first" in line)


def test_steps_keep_their_comments_in_a_new_order():
    text = with_value('[steps]\na = "A" # first\nb = "B"\n', ("steps",), {"b": "B", "n": "N", "a": "A"})
    assert text == '[steps]\nb = "B"\nn = "N"\na = "A" # first\n'


def test_long_text_that_looks_like_a_heading_is_left_alone():
    toml = '[about]\nsource = """\n\n# note\n[air]\n"""\nname = "A"\n'
    assert with_value(toml, ("about", "name"), "B") == toml.replace('"A"', '"B"')
