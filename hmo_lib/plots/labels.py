"""Labels drawn as kept outlines: a slider would lose a millisecond on each piece of text."""

import re
from collections.abc import Sequence
from functools import lru_cache

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from ..orbitals import Array
from .style import INK


def typeset(label: str) -> str:
    """A symmetry label as in print: "1e1g" gets its subscript, and "1a2''" its double prime."""
    label = re.sub(r"\b(\d*[abetghσπ])(\d+[gu]?|[gu])\b", r"\1$_\\mathrm{\2}$", label)
    return re.sub(r"'(?!\w)", "′", label.replace("''", "″"))


@lru_cache(maxsize=512)
def _outline(label: str, side: int) -> Path:
    """The lettering in points, about the origin."""
    path = TextPath((0, 0), label, size=11)
    box = path.get_extents()
    anchor = box.get_points().mean(axis=0) - [side * box.width / 2, 0]
    return Path(path.vertices - anchor, path.codes)


def draw_labels(ax: Axes, xy: Array, labels: Sequence[str], side: int = 0) -> None:
    """Each label on its point, or to its right (`side` 1) or left (−1), with a white rim."""
    if not (n := len(labels)):
        return
    lettering = PathCollection(  # first all the rims, and then all the letters
        2 * [_outline(label, side) for label in labels], color=n * ["white"] + n * [INK],
        linewidths=n * [3.0] + n * [0.15], zorder=4, joinstyle="round", snap=False,
        offsets=xy, offset_transform=ax.transData,
        transform=Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans,
    )  # fmt: skip
    ax.add_collection(lettering, autolim=False)
