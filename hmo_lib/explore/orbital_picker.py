"""Sliders that step through the MOs of one molecule: their shapes, and their populations."""

from functools import cache

import numpy as np

from ..eht import ExtendedHuckel, Molecule, extended_huckel, molecules, population_matrix
from ..eht.populations import by_atom
from ..plots.contours import best_slice, draw_contours, frame_contours
from ..plots.levels import draw_levels, frame_levels
from ..plots.scans import draw_bars
from ..plots.sketches import draw_sketch, frame_sketch
from ..plots.style import BLUE, GREEN, INK, picture
from .slider import Explorer, choice, slider


def orbitals(eh: ExtendedHuckel | None = None) -> Explorer:
    """Each MO as a level, a sketch and a slice. With no argument, methane's."""
    result = eh or extended_huckel(molecules.methane())
    figure, (diagram, sketch, cut) = picture("the MOs one by one", 3, size=(9.6, 4.3), width_ratios=[2.3, 3, 3])
    span = np.ptp(result.energies) or 1.0
    frame_levels(diagram, [""], result.energies[[0, -1]] + [-0.06 * span, 0.06 * span])
    frame_sketch(sketch, result.molecule)
    frame_contours(cut, result.molecule)
    slice_of = cache(lambda i: best_slice(result, i))

    def draw(orbital: int) -> str:
        i = orbital - 1
        draw_levels(diagram, result.energies, result.occupations, crowding=0.035 * span, highlight=i)
        draw_sketch(sketch, result, result.orbital(i))
        draw_contours(cut, result.molecule, slice_of(i))
        return (
            f"{result.mo_labels[i]}:   {result.energies[i]:z.4f} hartree,   "
            f"n = {result.occupations[i]:.3g},   sliced in {slice_of(i).name}"
        )

    return Explorer(figure, draw, orbital=slider("MO number", 1, 1, len(result.energies), 1))


def populations(molecule: Molecule | None = None) -> Explorer:
    """Where the electrons of one MO, or all of them, are counted. With no argument, formaldehyde."""
    chosen = molecule or molecules.formaldehyde()
    start, bonds, names = extended_huckel(chosen), chosen.bonds(), chosen.labels
    figure, (sketch, atoms, links) = picture("Mulliken populations", 3, width_ratios=[3, 2.6, 2.6])
    frame_sketch(sketch, chosen)
    atoms.set_xticks(range(len(names)), names)
    atoms.set(xlim=(-0.6, len(names) - 0.4), ylim=(-0.3, 8.8), ylabel="gross population / electrons")
    links.set_xticks(range(len(bonds)), [f"{names[i]}–{names[j]}" for i, j in bonds])
    links.set(xlim=(-0.6, len(bonds) - 0.4), ylim=(-0.7, 1.1))
    links.set_ylabel("overlap population / electrons")
    for ax in (atoms, links):
        ax.axhline(0, color=INK, linewidth=0.8)

    def draw(K: float, orbital: int) -> str:
        eh = extended_huckel(chosen, K)
        if orbital < 0:
            reduced = by_atom(eh.basis, population_matrix(eh))
            draw_sketch(sketch, eh, np.zeros(len(eh.C)))
            text = f"all {eh.occupations.sum():.0f} electrons, total energy {eh.total_energy:.3f}"
        else:
            reduced = by_atom(eh.basis, 2 * population_matrix(eh, orbital))
            draw_sketch(sketch, eh, eh.orbital(orbital))
            text = f"two electrons in {eh.mo_labels[orbital]}, at {eh.energies[orbital]:.3f}"
        draw_bars(atoms, (reduced.sum(axis=0) + np.diag(reduced)) / 2, BLUE)
        draw_bars(links, [reduced[bond] for bond in bonds], GREEN)
        return f"K = {K:.2f}:   {text} hartree"

    shown = [(name, i) for i, name in enumerate(start.mo_labels[: start.homo + 2])]
    return Explorer(
        figure, draw,
        orbital=choice("Electrons in", [("all occupied MOs", -1), *shown]),
        K=slider("K (no unit)", 1.75, 1.4, 3.0, 0.01),
    )  # fmt: skip
