"""Orbitals in three dimensions: the surfaces on which an MO is + or − a chosen value."""

from collections.abc import Sequence
from numbers import Real

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb
from matplotlib.patches import Patch
from numpy.typing import NDArray
from scipy.spatial import KDTree
from scipy.spatial.transform import Rotation

from ..eht.method import ExtendedHuckel
from ..eht.molecule import Molecule
from ..errors import InputError
from ..io.write import grid_axes
from ..orbitals import Array
from .style import GREY, INK, NEGATIVE, POSITIVE, Picture, picture

__all__ = ["isosurface"]

Mesh = tuple[Array, NDArray[np.intp]]  # points, and for each face the indices of its four corners

ATOM_COLOURS = {"H": "#F2F2F2", "C": "#555555", "N": "#3050C8", "O": "#D02020", "S": "#D8C020"}
OTHER_ATOMS = "#40A860"
_REACH = 2.4  # Å from the nearest nucleus, beyond which an MO is too small to draw


def sample(eh: ExtendedHuckel, orbital: int) -> tuple[list[Array], Array]:
    """The axes of a grid, and the MO on it. A larger molecule gets a coarser grid."""
    xyz = eh.molecule.coordinates
    volume = np.prod(np.ptp(xyz, axis=0) + 2 * _REACH)
    spacing = float(np.clip((volume / 100_000) ** (1 / 3), 0.12, 0.3))
    axes = grid_axes(eh.molecule, spacing, _REACH + spacing)
    points = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1)
    near = np.isfinite(KDTree(xyz).query(points, distance_upper_bound=_REACH)[0])
    values = np.zeros(near.shape)
    values[near] = eh.orbital_values(orbital, points[near])
    return axes, values


def surface(axes: Sequence[Array], values: Array, level: float) -> Mesh:
    """Where `values` equals `level`, by surface nets. Corners run anticlockwise from outside.

    Each grid edge that crosses the surface gives a face, with a corner in each of the four cells
    around that edge. A cell's corner lies at the mean of the crossings on its edges.
    """
    inside, step = values > level, np.eye(3, dtype=int)
    cells, crossings = [], []
    for a in range(3):
        start = np.argwhere(np.diff(inside, axis=a))
        here, there = values[tuple(start.T)], values[tuple((start + step[a]).T)]
        crossings.append(start + np.outer((level - here) / (there - here), step[a]))
        b, c = step[(a + 1) % 3], step[(a + 2) % 3]
        around = start[:, None] - np.array([b + c, c, 0 * c, b])
        cells.append(np.where((here > level)[:, None, None], around, around[:, ::-1]))
    flat = np.ravel_multi_index(tuple(np.concatenate(cells).reshape(-1, 3).T), values.shape)
    _, corner, shared = np.unique(flat, return_inverse=True, return_counts=True)
    means = [np.bincount(corner, np.repeat(x, 4)) / shared for x in np.concatenate(crossings).T]
    points = [axis[0] + mean * (axis[1] - axis[0]) for axis, mean in zip(axes, means)]
    return np.column_stack(points), corner.reshape(-1, 4)


def viewpoint(molecule: Molecule, turn: float = 0) -> Array:
    """Rows that point right, up and at the viewer, who looks down on the molecule at a slant."""
    centred = molecule.coordinates - molecule.coordinates.mean(axis=0)
    spread = centred.T @ centred + np.diag([0.03, 0.02, 0.01])  # the last term settles ties
    _, middle, longest = (v * np.sign(v @ [4, 2, 1]) for v in np.linalg.eigh(spread)[1].T)
    frame = np.array([longest, middle, np.cross(longest, middle)])
    return Rotation.from_euler("zx", [turn - 20, -52], degrees=True).as_matrix() @ frame


def named_atoms(molecule: Molecule) -> list[int]:
    """The atoms that there is room to label: all of a few, then all but hydrogen, then none."""
    atoms = [i for i, symbol in enumerate(molecule.symbols) if symbol != "H" or len(molecule) < 7]
    return atoms if len(atoms) <= 30 else []


def describe(eh: ExtendedHuckel, orbital: int) -> str:
    """Such as "φ₆ (HOMO): −13.90 eV, n = 2"."""
    orbital %= len(eh.energies)
    role = {eh.homo: " (HOMO)", eh.homo + 1: " (LUMO)"}.get(orbital, "")
    energy = f"{eh.energies_ev[orbital]:z.2f}".replace("-", "−")
    return f"{eh.mo_labels[orbital]}{role}: {energy} eV, n = {eh.occupations[orbital]:.3g}"


def _shaded(corners: Array, colour: str) -> Array:
    """The colour of each face under a lamp at the viewer's upper left; NaN if it faces away."""
    normal = np.cross(corners[:, 2] - corners[:, 0], corners[:, 3] - corners[:, 1])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True) + 1e-30
    light = 0.68 + 0.32 * np.clip(normal @ [-0.35, 0.45, 0.82], 0, 1)
    return np.outer(np.where(normal[:, 2] > -0.3, light, np.nan), to_rgb(colour))


def draw_lobes(molecule: Molecule, lobes: Sequence[Mesh], title: str, turn: float) -> Picture:
    """Paint the positive and the negative surface from back to front, then the skeleton."""
    figure, (ax,) = picture(title, size=(6.4, 4.2))
    view = viewpoint(molecule, turn)
    centre = molecule.coordinates.mean(axis=0)
    plus, minus = (((points - centre) @ view.T)[faces] for points, faces in lobes)
    fill = np.vstack([_shaded(plus, POSITIVE["facecolor"]), _shaded(minus, NEGATIVE["facecolor"])])
    edge = fill.copy()
    edge[len(plus) :] = 0.6 * edge[len(plus) :] + 0.4 * np.array(to_rgb(NEGATIVE["edgecolor"]))
    faces = np.concatenate([plus, minus])
    order = np.argsort(faces[..., 2].mean(axis=1))
    order = order[np.isfinite(fill[order, 0])]
    polygons = list(faces[order, :, :2])
    ax.add_collection(PolyCollection(polygons, fc=fill[order], ec=edge[order], lw=0.6))

    x, y, _ = view @ (molecule.coordinates - centre).T
    bonds = np.array(molecule.bonds(), dtype=int).reshape(-1, 2).T
    ax.plot(x[bonds], y[bonds], color=INK, lw=1.6, alpha=0.7)
    colours = [ATOM_COLOURS.get(symbol, OTHER_ATOMS) for symbol in molecule.symbols]
    ax.scatter(x, y, s=min(50, 1200 / len(x)), c=colours, edgecolors=INK, lw=0.8, zorder=3)
    for i in named_atoms(molecule):
        ax.annotate(molecule.labels[i], (x[i], y[i]), (5, 5), textcoords="offset points", size=10)

    # The limits hold the molecule at any turn, so the picture keeps its scale.
    turned = [viewpoint(molecule, t) @ (molecule.coordinates - centre).T for t in range(0, 360, 15)]
    wide, high, _ = np.abs(turned).max(axis=(0, 2)) + 1.35
    ax.set(xlim=(-wide, wide), ylim=(-high, high), aspect="equal")
    ax.set_axis_off()
    figure.suptitle(title, fontsize=12)
    key = [Patch(label="positive", **POSITIVE), Patch(label="negative", hatch="++", **NEGATIVE)]
    figure.legend(handles=key, loc="outside lower center", ncols=2, labelcolor=GREY)
    return figure


def checked_orbital(eh: ExtendedHuckel, orbital: int | None) -> int:
    """The index counted from the bottom. None stands for the HOMO."""
    if not isinstance(eh, ExtendedHuckel):
        raise InputError(
            f"Orbitals in 3D need the result of extended_huckel(molecule), not a "
            f"{type(eh).__name__}."
        )
    orbital = max(eh.homo, 0) if orbital is None else orbital
    eh.orbital(orbital)
    return int(orbital) % len(eh.energies)


def caption(eh: ExtendedHuckel, orbital: int, isovalue: float) -> str:
    return f"{describe(eh, orbital)}; surfaces at ±{isovalue:.3g}"


def isosurface(
    eh: ExtendedHuckel, orbital: int | None = None, isovalue: float = 0.06, turn: float = 0
) -> Picture:
    """A still picture of one MO, the HOMO unless told. `isovalue` is in bohr^(−3/2).

    `turn` spins the molecule, in degrees. The skeleton is drawn in front of the lobes.
    """
    orbital = checked_orbital(eh, orbital)
    if not isinstance(isovalue, Real) or not isovalue > 0:
        raise InputError(f"The isovalue must be positive, such as 0.06, not {isovalue!r}.")
    axes, values = sample(eh, orbital)
    lobes = [surface(axes, sign * values, isovalue) for sign in (1, -1)]
    return draw_lobes(eh.molecule, lobes, caption(eh, orbital, isovalue), turn)
