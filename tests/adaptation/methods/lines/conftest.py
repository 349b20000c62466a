import pytest

from adaptation.methods.lines import tuning


@pytest.fixture
def brief_tuning(monkeypatch):
    """For the tests of when the network is tuned, and not of how well."""
    monkeypatch.setattr(tuning, "MOST_STEPS", 2)
