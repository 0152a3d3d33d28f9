import sys
from collections import Counter
from dataclasses import replace

import pytest

from benchmarks.soak.outcome import OUTSIDE, Arrival, Outcome, Way
from benchmarks.soak.run import soak


@pytest.mark.skipif(sys.platform == "win32", reason="needs SIGSTOP")
def test_a_short_soak_loses_nothing_repeats_nothing_and_spares_what_was_closed(postgres, tmp_path):
    outcome = soak(postgres, tmp_path, seed=3, count=100, seconds=12)
    assert (outcome.lost, outcome.repeated, outcome.sent_though_closed) == ([], [], [])
    assert outcome.faults["kill -9 of both"] and outcome.faults["clock set back"]
    assert outcome.closed_at


@pytest.mark.parametrize("way", Way)
def test_the_soak_notices_a_loss_a_repeat_and_a_message_for_a_closed_item(way):
    others = [Arrival(other, 101, {"O-1"}) for other in Way if other is not way]
    due_at = {"O-1": 100, "O-2": 100}
    nothing = Outcome(due_at, {"O-2"}, {"O-2": 90}, others, (0, 0), Counter(), Counter())

    def given(*named):
        return replace(nothing, arrivals=others + [Arrival(way, 101, set(one)) for one in named])

    assert given(["O-1"]).passed and nothing.lost == [f"O-1 ({way})"]
    assert given(["O-1", "O-2"]).sent_though_closed == [f"O-2 ({way})"]
    assert replace(nothing, logged=Counter([(way, "O-1")])).lost  # the log alone proves nothing
    twice = given(["O-1"], ["O-1"])
    assert (len(twice.repeated), twice.repeats_outside) == ((0, 1) if way in OUTSIDE else (1, 0))
