import pytest

from command_board.preplans.addresses import compare, identity, keys_of

SURE, DOUBTED, ELSEWHERE = "sure", "doubted", "elsewhere"


@pytest.mark.parametrize(
    ("dispatched", "on_file", "verdict"),
    [
        ("14 N MAIN ST", "14 North Main Street", SURE),
        ("14 main", "14 N. Main St.", SURE),
        ("14 N Main St", "14 Main", SURE),
        ("14 Main St N", "14 N Main St", SURE),
        ("014 Main Street, Westminster, MD 21157", "14 Main St", SURE),
        ("14 Main St Westminster MD", "14 Main St", SURE),
        ("14 Main Westminster", "14 Main St", SURE),
        ("14 MAIN ST, WEST", "14 Main St", SURE),
        ("Sofa Barn, 14 Main St", "14 Main St", SURE),
        ("14 Main St (Sofa Barn)", "14 Main St", SURE),
        ("14 Main St Sofa Barn", "14 Main St", SURE),
        ("rear of 14 Main St", "14 Main St", SURE),
        ("14 Main St - rear", "14 Main St", SURE),
        ("14 Main St Apt 2", "14 Main St", SURE),
        ("14A Main St", "14 Main St", SURE),
        ("14 Main St #B", "14-B Main St", SURE),
        ("16 Main St", "14-18 Main St", SURE),
        ("16 Main St", "14 - 18 Main St", SURE),
        ("9 Saint Paul's Avenue", "9 St. Pauls Av", SURE),
        ("9 Mc Kinstry Mill Rd", "9 McKinstry Mill Road", SURE),
        ("9 Third Ave", "9 3rd Avenue", SURE),
        ("9 Route 27", "9 Rt 27", SURE),
        ("9 North St", "9 North Street", SURE),
        ("9 Broadway", "9 BROADWAY", SURE),
        ("the town mall", "Town Mall", SURE),
        ("14 Main Ave", "14 Main St", DOUBTED),
        ("14 Mian St", "14 Main St", DOUBTED),
        ("14 Main St Ext", "14 Main St", DOUBTED),
        ("14 Main St, Hampstead", "14 Main St", DOUBTED),
        ("14 Main St Suite 2", "14 Main St Suite 3", DOUBTED),
        ("14 S Main St", "14 N Main St", ELSEWHERE),
        ("114 Main St", "14 Main St", ELSEWHERE),
        ("15 Main St", "14-18 Main St", ELSEWHERE),
        ("14 Main Hill Rd", "14 Main St", ELSEWHERE),
        ("14 Old Main St", "14 Main St", ELSEWHERE),
        ("14 Oak Hill Rd", "14 Oak Tree Rd", ELSEWHERE),
        ("14 N Oak St", "14 N Elm St", ELSEWHERE),
        ("9 41st St", "9 14th St", ELSEWHERE),
        ("9 Route 27", "9 Route 72", ELSEWHERE),
        ("Main St", "14 Main St", ELSEWHERE),
        ("", "14 Main St", ELSEWHERE),
        ("#", "#", ELSEWHERE),
    ],
)
def test_an_address_is_known_however_it_is_spelt(dispatched, on_file, verdict):
    match = compare(dispatched, on_file, "Westminster", "Sofa Barn")
    assert verdict == (ELSEWHERE if match is None else DOUBTED if match.doubt else SURE)
    assert match is None or keys_of(dispatched) & keys_of(on_file)


def test_an_import_takes_only_spellings_of_one_door_for_the_same_building():
    assert identity("14 North Main Street, Suite 2") == identity("14 n. main st #2")
    assert (
        len({identity(each) for each in ("14 Main St", "14 N Main St", "14 Main Ave", "14 Main St #2")}) == 4
    )
