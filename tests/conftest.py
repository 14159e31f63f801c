import os
from pathlib import Path
from unittest.mock import patch

import pytest
from django.db import connection
from django.db.backends.base.operations import BaseDatabaseOperations

from command_board.journal import guards
from scripts.bundle.building import bundle
from tests.support.cast import CAST, PASSWORD
from tests.support.crews import fire, working  # noqa: F401  These are fixtures.
from tests.support.services import PostgreSQL

BROWSER_TESTS = Path(__file__).parent / "browser"
# Browser tests that get one rerun, which the summary lists. Each is a test's name or a whole file's.
# Never list one that checks for lost or doubled entries or hidden people.
MAY_RUN_TWICE = {
    "test_exports.py",
    "test_first_run.py",
    "test_in_place.py",
    "test_python_runtime.py",
    "test_restyling.py",
    "test_review.py",
    "test_teaching_a_page_format.py",
    "test_a_demonstration_plays_itself_and_ends_in_the_review",
    "test_a_device_is_ready_once_its_crash_is_forgiven_and_its_pages_are_kept",
    "test_an_administrator_copies_a_profile_and_is_shown_the_line_of_a_mistake",
    "test_every_page_passes_inspection_and_fits_a_phone",
    "test_sound_is_said_to_be_on_only_while_it_would_be_heard",
    "test_the_board_and_every_sheet_pass_inspection",
}


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """The tests run what is shipped, which is the bundle. It is made before xdist starts its workers."""
    if not hasattr(session.config, "workerinput"):
        for warning in bundle(session.config.rootpath):
            session.config.issue_config_time_warning(pytest.PytestWarning(warning), stacklevel=2)


def _cast_member(name):
    @pytest.fixture(name=name)
    def member(django_user_model):
        return django_user_model.objects.create_user(name, PASSWORD, CAST[name])

    return member


viewer = _cast_member("viewer")
aide = _cast_member("aide")
chief = _cast_member("chief")
supervisor = _cast_member("supervisor")
admin = _cast_member("admin")


def _uses_database(item):
    return item.get_closest_marker("django_db") or {"db", "transactional_db"} & set(item.fixturenames)


def _may_run_twice(item):
    return item.path.is_relative_to(BROWSER_TESTS) and bool({item.name, item.path.name} & MAY_RUN_TWICE)


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if connection.vendor == "postgresql":
        config.hook.pytest_deselected(items=[item for item in items if not _uses_database(item)])
        items[:] = filter(_uses_database, items)
    for item in items:
        # On every test, so that neither its own marker nor `--reruns` lets a loss pass on a second try.
        item.add_marker(pytest.mark.flaky(reruns=int(_may_run_twice(item))), append=False)
    # Playwright keeps an event loop running on the main thread, where Django then refuses to work.
    items.sort(key=lambda item: item.path.is_relative_to(BROWSER_TESTS))


@pytest.fixture(scope="session")
def django_db_modify_db_settings(django_db_modify_db_settings, request):
    if connection.vendor == "postgresql":
        connection.settings_dict.update(request.getfixturevalue("postgresql").address)


@pytest.fixture(scope="session")
def postgresql():
    with PostgreSQL() as running:
        yield running


@pytest.fixture(scope="session", autouse=True)
def _flush_past_the_journals_triggers():
    flush = BaseDatabaseOperations.execute_sql_flush

    def unguarded(operations, statements):
        with guards.lifted(operations.connection):
            flush(operations, statements)

    with patch.object(BaseDatabaseOperations, "execute_sql_flush", unguarded):
        yield


def _fail_a_skip_in_ci(report):
    if os.environ.get("CI") == "true" and report.skipped and not hasattr(report, "wasxfail"):
        report.outcome = "failed"
        report.longrepr = f"Nothing may be skipped under CI=true. {report.longrepr[2]}"
    return report


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_runtest_makereport():
    return _fail_a_skip_in_ci((yield))


@pytest.hookimpl(wrapper=True, tryfirst=True)
def pytest_make_collect_report():
    return _fail_a_skip_in_ci((yield))
