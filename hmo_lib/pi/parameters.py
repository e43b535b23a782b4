"""Heteroatoms in simple Hückel theory: α(X) = α + hβ and β(C–X) = kβ.

In the name of an atom type, "." marks an atom that gives one π electron (the N of pyridine),
":" one that gives two (the N of pyrrole), and "+" an onium atom (the N of pyridinium).
"""

from collections.abc import Mapping

from ..errors import InputError

# Atom type -> (h, k for its bond to carbon), as tabulated in public Hückel programs.
PARAMETER_SETS: dict[str, dict[str, tuple[float, float]]] = {
    "streitwieser": {
        "C": (0.0, 1.0), "B": (-1.0, 0.7),
        "N.": (0.5, 1.0), "N:": (1.5, 0.8), "N+": (2.0, 1.0),
        "O.": (1.0, 1.0), "O:": (2.0, 0.8), "O+": (2.5, 1.0),
        "F": (3.0, 0.7), "Cl": (2.0, 0.4), "Br": (1.5, 0.3),
    },
    "van-catledge": {
        "C": (0.0, 1.0), "B": (-0.45, 0.73),
        "N.": (0.51, 1.02), "N:": (1.37, 0.89),
        "O.": (0.97, 1.06), "O:": (2.09, 0.66),
        "S.": (0.46, 0.81), "S:": (1.11, 0.69),
        "F": (2.71, 0.52), "Cl": (1.48, 0.62),
    },
}  # fmt: skip


def element(atom_type: str) -> str:
    return atom_type.rstrip(".:+")


def core_charge(atom_type: str) -> int:
    """The number of π electrons that leave an atom of this type neutral."""
    if atom_type in ("B", "Al", "Ga"):
        return 0
    return 2 if atom_type.endswith((":", "+")) or atom_type in ("F", "Cl", "Br", "I") else 1


def hk_values(
    types: Mapping[int, str], bonds: list[tuple[int, int]], parameters: str,
    h: Mapping[int, float], k: Mapping[tuple[int, int], float],
) -> tuple[dict[int, float], dict[tuple[int, int], float]]:  # fmt: skip
    """h for every atom and k for every bond: the user's own where given, or else the set's."""
    name = str(parameters).lower()
    if name not in PARAMETER_SETS:
        sets = " or ".join(map(repr, PARAMETER_SETS))
        raise InputError(f"There is no Hückel parameter set {parameters!r}. Use {sets}.")
    if strays := [atom for atom in h if atom not in types]:
        raise InputError(f"h names atom {strays[0]!r}, but the π centres are {list(types)}.")
    both_ways = {*bonds, *((s, r) for r, s in bonds)}
    if unbonded := [pair for pair in k if pair not in both_ways]:
        raise InputError(f"k names {unbonded[0]!r}, which is not one of the π bonds {bonds}.")

    def look_up(atom: int, cure: str) -> tuple[float, float]:
        kind = types[atom]
        if kind in PARAMETER_SETS[name]:
            return PARAMETER_SETS[name][kind]
        others = [f'parameters="{n}", or ' for n, known in PARAMETER_SETS.items() if kind in known]
        raise InputError(
            f"The {name.title()} set has no values for atom {atom}, of type {kind!r}; it has "
            f"{' '.join(PARAMETER_SETS[name])}. Pass {''.join(others)}your own value as {cure}."
        )

    def bond_value(r: int, s: int) -> float:
        if (r, s) in k or (s, r) in k:
            return k[r, s] if (r, s) in k else k[s, r]
        cure = f"k={{({r}, {s}): ...}}"
        if "C" not in (types[r], types[s]):
            raise InputError(
                f"The {name.title()} set, as listed here, has k only for bonds to carbon, and not "
                f"for {element(types[r])}–{element(types[s])}. Pass your own value as {cure}."
            )
        return look_up(s if types[r] == "C" else r, cure)[1]

    all_h = {r: h[r] if r in h else look_up(r, f"h={{{r}: ...}}")[0] for r in types}
    return all_h, {(r, s): bond_value(r, s) for r, s in bonds}
