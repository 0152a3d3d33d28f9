from benchmarks.soak import soak


def test_a_short_soak_loses_nothing_repeats_nothing_and_spares_what_was_closed(postgres, tmp_path):
    outcome = soak(postgres, tmp_path, seed=3, count=300, seconds=5)
    assert (outcome.lost, outcome.repeated, outcome.sent_though_closed) == ([], [], [])
    assert outcome.faults["kill -9"] and outcome.closed
