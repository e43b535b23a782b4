"""Built-in molecules with idealised geometries. Planar ones lie in the xy plane."""

from numbers import Integral

import numpy as np

from ..errors import InputError
from ..orbitals import Array
from .molecule import Molecule

TETRAHEDRAL = float(np.degrees(np.arccos(-1 / 3)))
_CH, _CC = 1.10, 1.54

Atom = tuple[str, Array]


def _molecule(atoms: list[Atom], labels: list[str] | None = None) -> Molecule:
    return Molecule([s for s, _ in atoms], [position for _, position in atoms], labels=labels)


def _polar(length: float, theta: float, phi: float) -> Array:
    """The vector at `theta` degrees from the z axis, and `phi` degrees round it from x."""
    if length <= 0:
        raise InputError(f"A bond length must be positive, not {length}.")
    t, p = np.radians([theta, phi])
    return length * np.array([np.sin(t) * np.cos(p), np.sin(t) * np.sin(p), np.cos(t)])


def _flat(length: float, phi: float) -> Array:
    return _polar(length, 90, phi) * [1, 1, 0]


def _tripod(length: float, start: float = 0) -> list[Array]:
    """Three tetrahedral bonds that point down the z axis."""
    return [_polar(length, TETRAHEDRAL, start + turn) for turn in (0, 120, 240)]


def hydrogen(r: float = 0.74) -> Molecule:
    """H₂ along the x axis."""
    return _molecule([("H", _flat(r, 180) / 2), ("H", _flat(r, 0) / 2)], ["Ha", "Hb"])


def methane(r_ch: float = 1.1) -> Molecule:
    """Ha is on the z axis and Hb in the xz plane, as in Lowe and Peterson's Table 10-1."""
    hydrogens = [("H", h) for h in [_polar(r_ch, 0, 0), *_tripod(r_ch)]]
    return _molecule([("C", np.zeros(3)), *hydrogens], ["C", "Ha", "Hb", "Hc", "Hd"])


def water(angle: float = 104.5, r_oh: float = 0.96) -> Molecule:
    """The oxygen is at the origin, and the y axis bisects the angle."""
    hydrogens = [("H", _flat(r_oh, 270 + side * angle / 2)) for side in (-1, 1)]
    return _molecule([("O", np.zeros(3)), *hydrogens], ["O", "Ha", "Hb"])


def formaldehyde() -> Molecule:
    """Geometry and order of atoms as in Lowe and Peterson's printed output."""
    xyz = np.array([[-0.55, 0.9526, 0], [-0.55, -0.9526, 0], [0, 0, 0], [1.22, 0, 0]])
    return Molecule("HHCO", xyz)


def ethylene() -> Molecule:
    """C=C 1.34 Å, C–H 1.10 Å, all angles 120°."""
    left, right = _flat(0.67, 180), _flat(0.67, 0)
    ends = [(left, 120), (left, 240), (right, 60), (right, 300)]
    return _molecule([("C", left), ("C", right), *(("H", c + _flat(_CH, a)) for c, a in ends)])


def butadiene() -> Molecule:
    """The s-trans form: C=C 1.34 Å, C–C 1.48 Å, C–H 1.10 Å, all angles 120°."""
    c3 = _flat(0.74, 0)
    c4 = c3 + _flat(1.34, 60)
    half = [c3 + _flat(_CH, 300), c4 + _flat(_CH, 0), c4 + _flat(_CH, 120)]
    return Molecule("CCCCHHHHHH", [-c4, -c3, c3, c4, *(-h for h in half[::-1]), *half])


def benzene() -> Molecule:
    """C–C 1.40 Å, C–H 1.10 Å."""
    rings = [("C", 1.40), ("H", 1.40 + _CH)]
    return _molecule([(s, _flat(r, 60 * k)) for s, r in rings for k in range(6)])


def alkane(n: int) -> Molecule:
    """The all-trans chain of n carbons, then its hydrogens: C–C 1.54 Å, C–H 1.10 Å, tetrahedral."""
    if not isinstance(n, Integral) or n < 1:
        raise InputError(f"An alkane needs a whole number of carbons, at least 1, not {n!r}.")
    s, c = np.sqrt(2 / 3), np.sqrt(1 / 3)  # sine and cosine of half the tetrahedral angle
    carbons, hydrogens = [], []
    for i in range(n):
        up = (-1) ** i
        carbon = _CC * np.array([i * s, up * c / 2, 0])
        bonds = [(0, up * c, s), (0, up * c, -s)]
        bonds += [(way * s, -up * c, 0) for way, end in [(-1, 0), (1, n - 1)] if i == end]
        carbons.append(("C", carbon))
        hydrogens += [("H", carbon + _CH * np.array(bond)) for bond in bonds]
    return _molecule(carbons + hydrogens)


def _tetrahedral(first: str, length: float, *arms: tuple[str, float]) -> list[Atom]:
    """A group on the z axis above the methyl carbon, with its first arm in the xz plane."""
    centre = _polar(length, 0, 0)
    ends = [(s, centre + _polar(r, 180 - TETRAHEDRAL, 120 * k)) for k, (s, r) in enumerate(arms)]
    return [(first, centre), *ends]


def _trigonal(
    first: str, length: float, second: str, double: float, angle: float, *ends: tuple[str, float]
) -> list[Atom]:
    """A flat group first=second. `ends` sit on `second` at 120°, the first cis to the methyl."""
    centre = _polar(length, 0, 0)
    far = centre + _polar(double, 180 - angle, 0)
    atoms = [(first, centre), (second, far)]
    if first == "C":  # its hydrogen bisects the outer angle
        atoms.append(("H", centre + _polar(_CH, -angle / 2, 0)))
    turns = zip(ends, (60, -60))
    return atoms + [(s, far + _polar(r, 180 - angle + turn, 0)) for (s, r), turn in turns]


_H, _F = ("H", _CH), ("F", 1.36)
_GROUPS = {
    "CH3-CH3": _tetrahedral("C", _CC, _H, _H, _H),
    "CH3-NH2": _tetrahedral("N", 1.47, ("H", 1.01), ("H", 1.01)),
    "CH3-OH": _tetrahedral("O", 1.43, ("H", 0.96)),
    "CH3-CH2F": _tetrahedral("C", _CC, _F, _H, _H),
    "CH3-CHF2": _tetrahedral("C", _CC, _F, _F, _H),
    "CH3-CF3": _tetrahedral("C", _CC, _F, _F, _F),
    "CH3-CH2Cl": _tetrahedral("C", _CC, ("Cl", 1.78), _H, _H),
    "CH3-CH=CH2": _trigonal("C", 1.50, "C", 1.34, 124.3, _H, _H),
    "cis-CH3-CH=CHCl": _trigonal("C", 1.50, "C", 1.34, 124.3, ("Cl", 1.73), _H),
    "CH3-CH=O": _trigonal("C", 1.50, "O", 1.22, 124.0),
    "CH3-N=CH2": _trigonal("N", 1.44, "C", 1.30, 117.0, _H, _H),
}
ROTORS = tuple(_GROUPS)


def rotor(name: str, dihedral: float = 60) -> Molecule:
    """A methyl group on one of the groups in `ROTORS`. Atoms 0 and 1 are the axis.

    At a dihedral of 0 a C–H bond eclipses the double bond, or else a bond across the axis.
    The methyl hydrogens come last.
    """
    if name not in _GROUPS:
        raise InputError(f"There is no rotor {name!r}. Choose from {', '.join(ROTORS)}.")
    methyl = [("H", h) for h in _tripod(_CH, dihedral)]
    return _molecule([("C", np.zeros(3)), *_GROUPS[name], *methyl])


def ethane(dihedral: float = 60) -> Molecule:
    """Staggered at 60° and eclipsed at 0°. The carbons are atoms 0 and 1; atom 2 is bonded to 1."""
    return rotor("CH3-CH3", dihedral)
