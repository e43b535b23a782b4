"""One reactivity index against another, over the sites of several molecules."""

from collections.abc import Mapping
from itertools import cycle

from numpy.typing import ArrayLike

from .style import COLOURS, Picture, picture


def correlation(
    groups: Mapping[str, tuple[ArrayLike, ArrayLike]], *, xlabel: str, ylabel: str
) -> Picture:
    """Points (x, y), with a colour and a marker for each named group."""
    figure, (ax,) = picture(f"{ylabel} against {xlabel}", size=(8.6, 4.4))
    for (name, (x, y)), colour, marker in zip(groups.items(), cycle(COLOURS), cycle("osD^vPX")):
        ax.plot(x, y, marker, color=colour, label=name, markersize=8)
    ax.set(xlabel=xlabel, ylabel=ylabel)
    figure.legend(loc="outside right center")
    return figure
