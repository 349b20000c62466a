import os
import threading

import pytest

os.environ["QT_QPA_PLATFORM"] = "offscreen"

pytest_plugins = ["tests.app.fixtures"]


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    """No test touches real profiles, or leaves a worker running."""
    monkeypatch.setenv("OWNHAND_HOME", str(tmp_path / "home"))
    yield tmp_path / "home"
    assert not [t.name for t in threading.enumerate() if t.name.startswith("ownhand")]
