"""The pictures and the slider that hold the theory against experiment."""

from collections import Counter
from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose

import hmo_lib as hmo
from hmo_lib import explore, plots


def sticks(couplings):
    segments = np.array(plots.esr({"radical": couplings}).axes[0].collections[0].get_segments())
    return segments[:, 1, 0], segments[:, 1, 1]


def test_benzene_anion_gives_a_row_of_pascals_triangle():
    fields, heights = sticks([0.375] * 6)
    assert_allclose(fields, 0.375 * np.arange(-3, 4), atol=1e-12)
    assert_allclose(20 * heights, [1, 6, 15, 20, 15, 6, 1])


@pytest.mark.parametrize("seed", range(3))
def test_sticks_count_every_arrangement_of_the_proton_spins(seed):
    steps = np.random.default_rng(seed).choice([-50, 0, 100, 183, 495], 7)
    counts = Counter(int(steps @ spins) for spins in product((-1, 1), repeat=7))
    fields, heights = sticks(steps / 1000)
    assert_allclose(fields, np.array(sorted(counts)) / 2000, atol=1e-12)
    assert_allclose(heights * max(counts.values()), [counts[field] for field in sorted(counts)])


@pytest.mark.parametrize("couplings", [0.375, [[0.4, 0.2]], [np.nan], ["large"], [1e9]])
def test_bad_couplings_are_refused(couplings):
    with pytest.raises(hmo.InputError, match="one for each proton"):
        plots.esr({"radical": couplings})


def test_points_carry_their_names_and_lines_their_slopes():
    groups = {"named": ([1, 2], [3, 5], ["a", "b"]), "plain": ([4], [4])}
    (ax,) = plots.correlation(groups, xlabel="x", ylabel="y", lines={"fit": (2, 1)}).axes
    assert {text.get_text(): text.xy for text in ax.texts} == {"a": (1, 3), "b": (2, 5)}
    x, y = ax.lines[-1].get_data()
    assert_allclose(y, 2 * x + 1)
    assert_allclose(x, ax.get_xlim())


@pytest.mark.parametrize(("panel", "beta"), [(0, -3.19), (1, -2.38)])
def test_at_the_best_beta_the_slider_draws_the_least_squares_line(panel, beta):
    explorer = explore.fit_beta()
    explorer.draw(beta=beta, constant="fitted")
    ax = explorer.figure.axes[panel]
    *points, (ends, heights) = (line.get_data() for line in ax.lines)
    x, y = np.hstack(points)
    best = np.polyfit(x, y, 1)
    assert_allclose(heights, np.polyval(best, ends), atol=0.01)
    assert ax.texts[-1].get_text() == f"rms error {np.std(y - np.polyval(best, x)):.2f} eV"


def test_with_no_constant_the_band_vanishes_with_the_gap():
    explorer = explore.fit_beta()
    explorer.draw(beta=-3, constant="none")
    gaps, bands = explorer.figure.axes[1].lines[-1].get_data()
    assert_allclose(bands, 3 * gaps)
