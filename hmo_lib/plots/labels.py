"""Atom labels drawn as kept outlines: a slider would lose a millisecond on each piece of text."""

from collections.abc import Sequence
from functools import lru_cache

from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.path import Path
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from ..orbitals import Array
from .style import INK


@lru_cache(maxsize=256)
def _outline(label: str) -> Path:
    """The lettering in points, centred on the origin."""
    path = TextPath((0, 0), label, size=11)
    return Path(path.vertices - path.get_extents().get_points().mean(axis=0), path.codes)


def draw_labels(ax: Axes, xy: Array, labels: Sequence[str]) -> None:
    """Each label centred on its point, with a white rim to lift it off what lies behind."""
    for colour, rim in [("white", 3.0), (INK, 0.15)]:
        lettering = PathCollection(
            [_outline(label) for label in labels], color=colour, linewidths=rim, zorder=4,
            offsets=xy, offset_transform=ax.transData, joinstyle="round", snap=False,
            transform=Affine2D().scale(1 / 72) + ax.figure.dpi_scale_trans,
        )  # fmt: skip
        ax.add_collection(lettering, autolim=False)
