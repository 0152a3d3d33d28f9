"""A damaged file of any format gives a result or a plain refusal, never a traceback."""

import random

from tests.support.damaged_files import ORIGINALS, damaged, preview


def test_each_format_is_read_or_refused_however_it_is_damaged(direct):
    chance = random.Random(1)
    with direct.terminal.context() as ctx:
        for name, (what, text) in ORIGINALS.items():
            assert preview(ctx, what, text.encode()) == (name != "arcgis error"), name
            for _ in range(25):
                preview(ctx, what, damaged(text, chance))
