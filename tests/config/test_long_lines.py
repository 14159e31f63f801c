import pytest

from scripts.long_lines import faults


@pytest.mark.parametrize(("long", "fails"), [(2, False), (3, True)])
def test_each_kind_may_have_two_long_lines_in_a_hundred(tmp_path, long, fails):
    (tmp_path / "templates").mkdir()
    (tmp_path / "templates/tile.html").write_text(f"{'x' * 121}\n" * long + f"{'x' * 120}\n" * (100 - long))
    (tmp_path / "templates/short.js").write_text("x\n" * 1000)
    assert ["templates/tile.html:1 (121)" in fault for fault in faults(tmp_path)] == [True] * fails
