import os
import threading

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"
# On a busy machine, threads that wait for each other make small matrices many times slower.
os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"

pytest_plugins = ["tests.app.fixtures"]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches real profiles, or leaves a worker running."""
    monkeypatch.setenv("OWNHAND_HOME", str(tmp_path / "home"))
    yield tmp_path / "home"
    assert not [t.name for t in threading.enumerate() if t.name.startswith("ownhand")]


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if {"x_server", "desktop"} & set(getattr(item, "fixturenames", ())):
            item.add_marker(pytest.mark.desktop)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """With OWNHAND_NO_SKIPS set, as in CI, a test that would be skipped fails."""
    report = yield
    if report.skipped and os.environ.get("OWNHAND_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skips are not allowed: {report.longrepr[2]}"
    return report
