import pytest

from command_board.sites import base_map
from tests.support.files import importer


@pytest.fixture
def hydrants(db, tmp_path):
    return importer("import_hydrants", tmp_path)


@pytest.fixture
def addresses(db, tmp_path):
    return importer("import_addresses", tmp_path)


@pytest.fixture
def buildings(db, tmp_path):
    return importer("import_buildings", tmp_path)


@pytest.fixture
def import_map(db, tmp_path):
    yield importer("import_map", tmp_path)
    base_map.path().unlink(missing_ok=True)
