import numpy as np
import pytest

from app.model.input import clock


@pytest.fixture
def arrive(monkeypatch):
    """Times events, each given as when it arrives and its own stamp."""
    now = [0]
    monkeypatch.setattr(clock, "now", lambda: now[0])
    event_clock = clock.EventClock()

    def timed(*events):
        times = []
        for now[0], stamp in events:
            times.append(event_clock.ms(stamp))
        return np.diff(times).tolist()

    return timed


def test_events_that_arrive_together_after_a_stall_keep_their_own_times(arrive):
    assert arrive((1000, 70_000), (1022, 70_265), (1044, 70_530)) == [265, 265]


def test_events_without_stamps_are_timed_by_their_arrival(arrive):
    assert arrive((1000, 0), (1022, 0), (1030, 9000), (1031, 9010)) == [22, 8, 10]


def test_time_goes_on_when_the_stamps_wrap_round(arrive):
    assert arrive((1000, 2**32 - 5), (1010, 5), (1011, 15)) == [10, 10]
