"""Results beside each other, or beside experiment: scattered points, and ESR spectra."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..orbitals import Array
from .style import COLOURS, GREY, INK, Picture, picture

_STEP = 1e-4  # mT: lines closer than this are one line


def correlation(
    groups: Mapping[str, tuple[ArrayLike, ArrayLike] | tuple[ArrayLike, ArrayLike, Sequence[str]]],
    *, xlabel: str, ylabel: str, lines: Mapping[str, Sequence[float]] | None = None,
) -> Picture:  # fmt: skip
    """Points (x, y) or (x, y, names), with a colour and a marker for each named group.

    Each of `lines` is a (slope, intercept), as `np.polyfit` gives them.
    """
    description = f"Points of {ylabel} against {xlabel}, for {', '.join(groups)}"
    figure, (ax,) = picture(description, size=(8.6, 4.4))
    for (name, group), colour, marker in zip(groups.items(), cycle(COLOURS), cycle("osD^vPX")):
        ax.plot(group[0], group[1], marker, color=colour, label=name, markersize=8)
        if len(group) == 3:
            for text, (x, y) in zip(group[2], np.column_stack(group[:2])):
                ax.annotate(text, (x, y), (9, -10), textcoords="offset points", size=10.5, c=GREY)
            ax.margins(x=0.16, y=0.1)
    ends = np.array(ax.get_xlim())
    for (name, line), dashes in zip((lines or {}).items(), cycle(["-", "--", ":"])):
        ax.plot(ends, np.polyval(line, ends), dashes, color=INK, lw=1, label=name, zorder=1)
    ax.set(xlabel=xlabel, ylabel=ylabel, xlim=tuple(ends))
    figure.legend(loc="outside right center")
    return figure


def _lines(couplings: ArrayLike) -> tuple[Array, Array]:
    """Each proton splits every line into two, its coupling apart. Lines that coincide add up."""
    try:
        sizes = np.abs(np.asarray(couplings, float))
    except (TypeError, ValueError):
        sizes = np.array(np.nan)
    if sizes.ndim != 1 or not sizes.sum() < 100:
        raise InputError("Give a list of couplings in mT, one for each proton, as in [0.375] * 6.")
    heights = np.ones(1)
    for steps in np.rint(sizes / _STEP + 1e-6).astype(int):
        heights = np.pad(heights, (0, steps)) + np.pad(heights, (steps, 0))
    found = np.flatnonzero(heights)
    return (found - (len(heights) - 1) / 2) * _STEP, heights[found] / heights.max()


def esr(spectra: Mapping[str, ArrayLike]) -> Picture:
    """Stick spectra, one above another. Each name has a list of couplings, one for each proton."""
    sticks = {name: _lines(couplings) for name, couplings in spectra.items()}
    titles = [f"{name}: {len(fields)} lines" for name, (fields, _) in sticks.items()]
    size = (8.6, 0.9 + 1.5 * len(spectra))
    description = "ESR stick spectra. " + "; ".join(titles)
    figure, axes = picture(description, rows=len(spectra), size=size, sharex=True)
    for ax, title, (fields, heights), colour in zip(axes, titles, sticks.values(), cycle(COLOURS)):
        ax.vlines(fields, 0, heights, color=colour, linewidth=2.4 if len(fields) < 100 else 1)
        ax.set(title=title, ylim=(0, 1.05), yticks=[], ylabel="intensity")
    axes[-1].set_xlabel("field from the centre / mT")
    return figure
