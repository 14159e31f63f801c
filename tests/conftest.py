import os
from pathlib import Path

import pytest

from tests.support.cast import CAST, PASSWORD

BROWSER_TESTS = Path(__file__).parent / "browser"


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


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(items):
    # Playwright keeps an event loop running on the main thread, where Django then refuses to work.
    items.sort(key=lambda item: item.path.is_relative_to(BROWSER_TESTS))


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
