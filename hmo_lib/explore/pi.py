"""Sliders for simple Hückel theory and atom-localised MOs (lessons 05 and 06)."""

import numpy as np
from matplotlib.transforms import Affine2D

from ..pi import Huckel, huckel, pi_systems
from ..plots.levels import draw_levels
from ..plots.pi import draw_bonds, draw_pi_orbital
from ..plots.style import BLUE, GREEN, GREY, ORANGE, PALE, picture
from ..tables import numbered
from .slider import Explorer, choice, slider

_SHAPES = {"ring": pi_systems.ring, "chain": pi_systems.chain}


def _gap(pi: Huckel) -> float:
    """From the highest level that has an electron to the lowest that has room for one."""
    return abs(pi.x[pi.occupations > 0].min() - pi.x[pi.occupations < 2].max())


def rings_and_chains() -> Explorer:
    """The levels and one MO of a ring or chain of carbons, as its size and charge change."""
    figure, (left, middle, right) = picture(
        "levels and an orbital of a ring or chain", 3, size=(9.6, 4.2), width_ratios=[1, 2.5, 1.1]
    )
    left.set(xlim=(-0.4, 0.4), ylim=(2.25, -2.25), xticks=[], ylabel="x in E = α + xβ")
    left.axhline(0, color=PALE, linewidth=1, zorder=0)
    left.spines["bottom"].set_visible(False)
    middle.set(xlim=(-5.2, 5.2), ylim=(-3.3, 3.3), aspect="equal")
    middle.set_axis_off()
    even = range(4, 13, 2)
    for (name, build), look, colour in zip(_SHAPES.items(), ("o-", "s--"), (BLUE, GREEN)):
        gaps = [_gap(huckel(build(n))) for n in even]
        right.plot(even, gaps, look, color=colour, linewidth=1, label=f"neutral {name}")
    right.set(xlabel="carbons", ylabel="HOMO–LUMO gap / |β|", xticks=even)
    right.set(xlim=(2.2, 12.8), ylim=(-0.15, 3.8))
    right.legend(loc="upper right", borderaxespad=0)

    def draw(shape: str, n: int, charge: int, orbital: str) -> str:
        system = _SHAPES[shape](n, n - charge)
        pi = huckel(system)
        homo = (system.electrons - 1) // 2
        shown = {"HOMO": homo, "LUMO": min(homo + 1, n - 1), "lowest": 0, "highest": n - 1}[orbital]
        draw_levels(left, pi.x, pi.occupations, highlight=shown)
        zoom = ((5.0, 2.7) / (np.abs(system.coordinates).max(axis=0) + 0.5)).min()
        draw_bonds(middle, system)
        draw_pi_orbital(middle, system, pi.C[:, shown])
        for part in middle.collections:  # a small molecule fills the panel too
            part.set_transform(Affine2D().scale(zoom) + middle.transData)
        name = f"{numbered('φ', n)[shown]}:  x = {pi.x[shown]:z.3f}".replace("-", "−")
        middle.text(0, -3.1, name, ha="center", color=GREY)
        right.plot(n, _gap(pi), "o", color=ORANGE, fillstyle="none", markersize=14, mew=2.5)
        shell = f"gap {_gap(pi):.3f} |β|" if _gap(pi) > 1e-6 else "open shell"
        each = pi.pi_energy / system.electrons
        return f"π electrons: {system.electrons},  {each:.3f} β each,  {shell}"

    return Explorer(
        figure,
        draw,
        shape=choice("shape", _SHAPES),
        n=slider("number of carbons", 6, 3, 12, 1),
        charge=slider("charge / e", 0, -2, 2, 1),
        orbital=choice("orbital shown", ["HOMO", "LUMO", "lowest", "highest"]),
    )
