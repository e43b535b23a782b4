"""V. Gineityte, Int. J. Quantum Chem. 77, 534 (2000). Most of its results are formulas."""

from .entry import Entry

ENTRIES: dict[str, Entry] = {
    "two-bond crossing": Entry(
        "Gineityte, discussion of Fig. 1",
        0.4,
        0.05,
        ["γ"],
        digits=2,
        unit="β",
        known={"γ": (0.08, "the paper's own Eqs. 38, 41 and 43 cross later than its text says.")},
    ),
    "alkane band edges": Entry(
        "Gineityte, approximate limits for all alkanes",
        [6.0, -15.0],
        0.05,
        ["top", "bottom"],
        digits=1,
        unit="eV",
        known={"bottom": (2.0, "an unbranched chain stops short; it takes branches to reach 5β.")},
    ),
}
