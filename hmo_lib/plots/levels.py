"""Level diagrams, with degenerate levels side by side and the electrons shown."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.path import Path
from numpy.typing import ArrayLike

from ..orbitals import Array, shells
from .style import BLUE, GREY, INK, ORANGE, Picture, picture

_ARROW = np.array([(0, -1), (0, 1), (-0.32, 0.42), (0, 1), (0.32, 0.42)])
_STROKES = [Path.MOVETO, Path.LINETO, Path.MOVETO, Path.LINETO, Path.LINETO]
_UP, _DOWN = Path(_ARROW, _STROKES), Path(-_ARROW, _STROKES)


def draw_levels(
    ax: Axes, energies: ArrayLike, occupations: ArrayLike, *, centre: float = 0.0,
    width: float = 1.0, crowding: float = 1e-6, highlight: int | None = None,
) -> tuple[Array, float]:  # fmt: skip
    """Draw one column of sorted levels, and return each level's x and the length of a line.

    Levels closer than `crowding` stand side by side, each at its own height.
    """
    E, n = np.asarray(energies, float), np.asarray(occupations, float)
    sets = shells(E, crowding)
    slot = width / max(3, *(s.stop - s.start for s in sets))
    x = centre + slot * np.concatenate([np.arange(len(E[s])) - (len(E[s]) - 1) / 2 for s in sets])
    colours = [ORANGE if i == highlight else BLUE if n[i] > 0 else GREY for i in range(len(E))]
    widths = [5 if i == highlight else 2.6 for i in range(len(E))]
    ax.hlines(E, x - 0.42 * slot, x + 0.42 * slot, colors=colours, linewidths=widths)

    arrows = np.zeros(len(E))  # a shared shell is drawn by Hund's rule, in whole electrons
    for share in np.unique(n):
        alike = np.flatnonzero(n == share)
        whole, extra = divmod(round(share * len(alike)), len(alike))
        arrows[alike] = whole + (np.arange(len(alike)) < extra)
    look: dict[str, Any] = {"ls": "", "ms": 16, "mew": 1.3, "mfc": "none", "color": INK}
    ax.plot((x - 0.13 * slot * (arrows == 2))[arrows > 0], E[arrows > 0], marker=_UP, **look)
    ax.plot((x + 0.13 * slot)[arrows == 2], E[arrows == 2], marker=_DOWN, **look)
    return x, 0.84 * slot


def frame_levels(
    ax: Axes, names: Sequence[str], limits: ArrayLike | None, ylabel: str = "energy / hartree"
) -> None:
    """Axes for columns of levels centred on 0, 1, 2, ..."""
    ax.set_xticks(range(len(names)), names, fontsize=12)
    ax.set(xlim=(-0.55, len(names) - 0.45), ylim=limits, ylabel=ylabel)
    ax.tick_params(axis="x", length=0)
    ax.spines["bottom"].set_visible(False)


def levels(
    columns: Mapping[str, tuple[ArrayLike, ArrayLike]], *, ylabel: str = "energy / hartree",
    digits: int | None = 4, invert: bool = False, limits: Sequence[float] | None = None,
) -> Picture:  # fmt: skip
    """Level diagrams side by side: `columns` maps a name to (energies, occupations).

    Levels are labelled to `digits` decimals (None for no labels). `invert` puts large values
    at the bottom, as x in E = α + xβ needs.
    """
    size = (min(9.6, 2.6 + 2.6 * len(columns)), 5.0)
    figure, (ax,) = picture("levels of " + ", ".join(columns), size=size)
    everything = np.concatenate([np.asarray(E, float) for E, _ in columns.values()])
    near = 0.04 * np.ptp(everything if limits is None else limits)
    for place, (energies, occupations) in enumerate(columns.values()):
        E = np.asarray(energies, float)
        x, length = draw_levels(ax, E, occupations, centre=place, width=0.6, crowding=near)
        for s in shells(E, near) if digits is not None else []:
            ends = dict.fromkeys(f"{e:z.{digits}f}".replace("-", "−") for e in E[s][[0, -1]])
            spot = (x[s][-1] + 0.6 * length, E[s].mean())
            ax.annotate(
                (", " if len(E[s]) == 2 else " to ").join(ends),
                spot,
                va="center",
                fontsize=10,
                color=GREY,
            )
    frame_levels(ax, list(columns), limits, ylabel)
    ax.set_xlim(-0.4, len(columns) - 0.35)
    if invert:
        ax.invert_yaxis()
    return figure
