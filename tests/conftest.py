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
# Tests that get one rerun, by name. Never list one that checks for lost or doubled entries or hidden people.
MAY_RUN_TWICE = frozenset()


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


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    if connection.vendor == "postgresql":
        config.hook.pytest_deselected(items=[item for item in items if not _uses_database(item)])
        items[:] = filter(_uses_database, items)
    for item in items:
        # On every test, so that neither its own marker nor `--reruns` lets a loss pass on a second try.
        item.add_marker(pytest.mark.flaky(reruns=int(item.name in MAY_RUN_TWICE)), append=False)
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
