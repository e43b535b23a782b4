"""π systems seen from above: the skeleton, with orbitals or numbers drawn on it.

The `draw_` functions work on given axes. Call `draw_skeleton` first: it alone sets the limits.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.path import Path
from numpy.typing import ArrayLike

from ..errors import InputError
from ..orbitals import Array
from ..pi import PiSystem, huckel
from ..tables import format_value, numbered
from .style import BLUE, INK, NEGATIVE, ORANGE, POSITIVE, Picture, picture

_LOBE = 0.68  # in bond lengths: two neighbours with coefficients of 1/√2 just fail to touch
_CIRCLE = Path.unit_circle()
_CENTRED: dict[str, Any] = {"ha": "center", "va": "center", "zorder": 4, "in_layout": False}


def _outwards(system: PiSystem) -> Array:
    """For each centre, a unit vector in the direction with the most room."""
    xy, angles = system.coordinates, np.radians(np.arange(0, 360, 6))
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    distances = (np.linalg.norm((spot + 0.5 * ways)[:, None] - xy, axis=2) for spot in xy)
    return ways[[(d**-4.0).sum(axis=1).round(9).argmin() for d in distances]]


def _one_each(values: ArrayLike, count: int, what: str) -> Array:
    array = np.asarray(values, float)
    if array.shape != (count,):
        raise InputError(f"Give one value for each of the {count} {what}, not {array.shape}.")
    return array


def _text(value: float, digits: int) -> str:
    return format_value(value, digits).replace("-", "−")


def draw_bonds(ax: Axes, system: PiSystem, colour: str = INK) -> None:
    """The bonds alone."""
    lines = list(system.coordinates[np.array(system.bonds)])
    ax.add_collection(LineCollection(lines, colors=colour, linewidths=1.8, zorder=1), autolim=False)


def draw_skeleton(ax: Axes, system: PiSystem, *, labels: bool = False, margin: float = 0.8) -> None:
    """Bonds and heteroatoms, or every atom's label, on bare axes that fit them."""
    xy = system.coordinates
    draw_bonds(ax, system)
    patch = {"boxstyle": "round,pad=0.12", "facecolor": "white", "edgecolor": "none"}
    for (x, y), label in zip(xy, system.labels):
        symbol = re.split(r"\d", label)[0]
        if labels or symbol != "C":
            ax.text(x, y, label if labels else symbol, fontsize=10.5, bbox=patch, **_CENTRED)
    low, high = xy.min(axis=0) - margin, xy.max(axis=0) + margin
    ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal")
    ax.set_axis_off()


def draw_pi_orbital(
    ax: Axes, system: PiSystem, coefficients: ArrayLike, scale: float = _LOBE
) -> None:
    """The upper lobe of each p orbital, as a circle of radius `scale` × |coefficient|."""
    c = _one_each(coefficients, len(system.labels), "centres")
    for sign, look in ((1, POSITIVE), (-1, NEGATIVE)):
        circles = [(xy, r) for xy, r in zip(system.coordinates, sign * c) if r > 1e-3]
        lobes = [Path(xy + scale * r * _CIRCLE.vertices, _CIRCLE.codes) for xy, r in circles]
        ax.add_collection(PathCollection(lobes, linewidth=1.4, zorder=2, **look), autolim=False)


def draw_atom_values(
    ax: Axes, system: PiSystem, values: ArrayLike, *, digits: int = 3, distance: ArrayLike = 0.2
) -> None:
    """A number beside each centre, kept `distance` clear of it. NaN is left out."""
    numbers, ways = _one_each(values, len(system.labels), "centres"), _outwards(system)
    reach = np.add(distance, 0.16 * (system.neighbours.sum(axis=1) > 2))  # out of a narrow corner
    spots = system.coordinates + reach[:, None] * ways
    for (x, y), (dx, dy), value in zip(spots, ways, numbers):
        look = _CENTRED.copy()
        look["ha"] = "left" if dx > 0.4 else "right" if dx < -0.4 else "center"
        look["va"] = "bottom" if dy > 0.6 else "top" if dy < -0.6 else "center"
        ax.text(x, y, _text(value, digits), color=BLUE, fontsize=10.5, **look)


def draw_bond_values(ax: Axes, system: PiSystem, values: ArrayLike, *, digits: int = 3) -> None:
    """A number on each of `system.bonds`. NaN is left out."""
    patch = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none"}
    for bond, value in zip(system.bonds, _one_each(values, len(system.bonds), "bonds")):
        x, y = system.coordinates[list(bond)].mean(axis=0)
        ax.text(x, y, _text(value, digits), color=ORANGE, fontsize=10.5, bbox=patch, **_CENTRED)


def _panels(
    description: str, system: PiSystem, count: int, columns: int, inches_per_bond: float
) -> tuple[Picture, list[Axes]]:
    """A grid of `count` panels, each the shape of the molecule."""
    width, height = np.ptp(system.coordinates, axis=0) + (2.7, 1.6)
    rows = -(-count // columns)
    scale = min(inches_per_bond, 9.6 / (columns * width), 9.0 / height)
    size = (max(3.0, columns * width * scale), rows * (height * scale + 0.35))
    figure, axes = picture(description, columns, rows=rows, size=size)
    for ax in axes[count:]:
        ax.remove()
    return figure, axes[:count]


def skeleton(
    system: PiSystem, atoms: ArrayLike | None = None, bonds: ArrayLike | None = None,
    *, stars: Sequence[int] = (), title: str = "", digits: int = 3,
) -> Picture:  # fmt: skip
    """The labelled skeleton, with a number for each atom (blue) and each bond (orange)."""
    description = f"A π skeleton of {len(system.labels)} labelled centres"
    description += f", {len(stars)} of them starred" * bool(len(stars)) + f": {title}" * bool(title)
    figure, (ax,) = _panels(description, system, 1, 1, 1.2 if bonds is not None else 0.8)
    draw_skeleton(ax, system, labels=True, margin=0.7)
    if atoms is not None:
        draw_atom_values(ax, system, atoms, digits=digits, distance=0.22)
    if bonds is not None:
        draw_bond_values(ax, system, bonds, digits=digits)
    spots = system.coordinates + 0.36 * _outwards(system)
    ax.plot(*spots[list(stars)].T, "*", color=ORANGE, markersize=13)
    ax.set_title(title, wrap=True)
    return figure


def skeletons(systems: Mapping[str, PiSystem], columns: int = 3) -> Picture:
    """Several labelled skeletons, to one scale."""
    rows = -(-len(systems) // columns)
    half = np.max([np.abs(s.coordinates).max(axis=0) for s in systems.values()], axis=0) + 0.4
    size = (9.6, rows * (9.6 / columns * half[1] / half[0] + 0.4))
    figure, axes = picture("π skeletons of " + ", ".join(systems), columns, rows=rows, size=size)
    for ax in axes:
        ax.set_axis_off()
    for ax, (name, system) in zip(axes, systems.items()):
        draw_skeleton(ax, system, labels=True)
        ax.set(title=name, xlim=(-half[0], half[0]), ylim=(-half[1], half[1]))
    return figure


def _names(system: PiSystem, orbitals: Array) -> list[str]:
    """φ₁, φ₂, ... for a whole set. In part of one, only the system's own MOs have a number."""
    names = numbered("φ", len(system.labels))
    if len(orbitals) == len(names):
        return names
    overlaps = np.abs(orbitals @ huckel(system).C)
    return [names[row.argmax()] if np.isclose(row.max(), 1) else "" for row in overlaps]


def pi_orbitals(
    system: PiSystem, C: ArrayLike, x: ArrayLike | None = None,
    *, names: Sequence[str] | None = None, digits: int | None = None, columns: int | None = None,
) -> Picture:  # fmt: skip
    """Each column of C on the skeleton, with its x. `digits` adds the non-zero values."""
    orbitals = np.atleast_2d(np.asarray(C, float).T)
    _one_each(orbitals[0], len(system.labels), "centres")
    titles = list(names or _names(system, orbitals))
    if len(titles) < len(orbitals):
        raise InputError(f"There are {len(orbitals)} orbitals, but only {len(titles)} names.")
    if x is not None:
        levels = _one_each(np.atleast_1d(x), len(orbitals), "orbitals")
        starts = [f"{name}:  " if name else "" for name in titles]
        titles = [f"{start}x = {_text(level, 3)}" for start, level in zip(starts, levels)]
    columns = columns or min(len(orbitals), 3 if len(orbitals) in (5, 6, 9) else 4)
    inches = 0.54 if digits is None else 0.75
    description = "π orbitals from above, as circles whose sizes and shades give the coefficients"
    description += f" ({'; '.join(filter(None, titles))})".replace("  ", " ") * any(titles)
    figure, axes = _panels(description, system, len(orbitals), columns, inches)
    for ax, c, title in zip(axes, orbitals, titles):
        draw_skeleton(ax, system, margin=0.75 if digits is None else 0.9)
        draw_pi_orbital(ax, system, c)
        if digits is not None:
            shown = np.where(c.round(digits) == 0, np.nan, c)
            draw_atom_values(ax, system, shown, digits=digits, distance=0.08 + _LOBE * np.abs(c))
            for text in ax.texts:
                if text.get_text().startswith("−"):
                    text.set_color(ORANGE)  # like its lobe: here, blue means positive
        ax.set_title(title, wrap=True)
    return figure
