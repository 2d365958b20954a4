"""A quick slice of the comparison with HiGHS."""

import os

import pytest

pytest.importorskip("highspy")

import against_highs


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_highs(seed: int) -> None:
    assert against_highs.compare(os.environ["SLOTFIT"], seed) != "wrong"
