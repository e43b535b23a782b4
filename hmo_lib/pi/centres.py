"""Which atoms of a Lewis structure are π centres, and how many electrons each one brings.

An atom with at most three σ bonds has one p orbital across the plane of its bonds. If it takes
part in a multiple bond, that orbital holds one electron, and any charge or odd electron on the
atom lies in the plane. Otherwise the p orbital holds what is left when the orbitals in the plane
are full. Molecules are RDKit's, in a Kekulé form.
"""

import warnings
from typing import Any

from ..errors import InputError, InputWarning

_GROUPS = {3: "B Al Ga", 4: "C Si Ge Sn", 5: "N P As Sb", 6: "O S Se Te", 7: "F Cl Br I"}
_VALENCE = {symbol: count for count, symbols in _GROUPS.items() for symbol in symbols.split()}


def _name(atom: Any) -> str:
    return f"atom {atom.GetIdx()} ({atom.GetSymbol()})"


def _partners(atom: Any) -> list[Any]:
    """The atoms to which this one has a double or triple bond."""
    return [b.GetOtherAtom(atom) for b in atom.GetBonds() if b.GetBondTypeAsDouble() > 1]


def _unshared(atom: Any) -> int:
    """The valence electrons that are in no bond."""
    return _VALENCE[atom.GetSymbol()] - atom.GetFormalCharge() - atom.GetTotalValence()


def _p_electrons(atom: Any) -> int | None:
    """The electrons in the atom's p orbital, or None if it has none to offer."""
    sigma, known = atom.GetTotalDegree(), atom.GetSymbol() in _VALENCE
    if partners := _partners(atom):
        if not known or _unshared(atom) + 2 * atom.GetTotalValence() > 8:
            raise InputError(
                f"The multiple bond at {_name(atom)} is not one between two p orbitals, so simple "
                "Hückel theory cannot describe it. Replace that group by H, or use extended Hückel."
            )
        if len(partners) > 1:
            raise InputError(
                f"The two double bonds at {_name(atom)} are cumulated: their π bonds are "
                "perpendicular, and do not form one π system. Build each with "
                "PiSystem.from_bonds, or use extended Hückel."
            )
        return 1
    if not known or not 0 < sigma <= 3 or _VALENCE[atom.GetSymbol()] + sigma > 8:
        return None  # saturated, or pyramidal like R₃S⁺
    return max(0, _unshared(atom) - 2 * (3 - sigma))


def _shares_charge(onium: Any) -> bool:
    """Can arrows move the charge to a like atom, as in an amidinium or imidazolium ion?"""
    reached, seen = _partners(onium), {onium.GetIdx()}
    while reached:
        for atom in reached.pop().GetNeighbors():
            if atom.GetIdx() not in seen:
                seen.add(atom.GetIdx())
                reached += _partners(atom)
                alike = atom.GetSymbol() == onium.GetSymbol() and atom.GetFormalCharge() == 0
                if alike and _p_electrons(atom) == 2:
                    return True
    return False


def _atom_type(atom: Any) -> str:
    """The name under which the parameter sets list this atom."""
    symbol = atom.GetSymbol()
    valence = _VALENCE[symbol]
    if valence not in (5, 6):
        return str(symbol)
    if not _partners(atom):  # by σ bonds, so that the two oxygens of a carboxylate are alike
        return f"{symbol}:" if valence + atom.GetTotalDegree() == 8 else f"{symbol}."
    if atom.GetFormalCharge() == 1 and valence + atom.GetTotalValence() == 9:
        return f"{symbol}:" if _shares_charge(atom) else f"{symbol}+"
    return f"{symbol}."


def find_centres(mol: Any) -> dict[int, tuple[str, int]]:
    """Map the index of each π centre to its atom type and the π electrons that it brings."""
    offered = {a.GetIdx(): n for a in mol.GetAtoms() if (n := _p_electrons(a)) is not None}
    centres = {}
    for index, electrons in offered.items():
        atom = mol.GetAtomWithIdx(index)
        beside = [offered[a.GetIdx()] for a in atom.GetNeighbors() if a.GetIdx() in offered]
        if any(electrons + other < 4 for other in beside):  # two lone pairs make no π bond
            if atom.GetNumRadicalElectrons() > 1 and not _partners(atom):
                raise InputError(
                    f"The structure does not say how many π electrons {_name(atom)} has: as in a "
                    "carbene, that depends on the spin state. Use PiSystem.from_bonds."
                )
            centres[index] = (_atom_type(atom), electrons)
    if not centres:
        raise InputError(
            "This molecule has no π system: no two neighbours have p orbitals to share. "
            "Use extended Hückel for saturated molecules."
        )
    return centres


def warn_of_omissions(mol: Any, centres: list[int]) -> None:
    """Name what a chemist might expect in the π system, but is not in it."""
    notes = []
    if any(bond.GetBondTypeAsDouble() == 3 for bond in mol.GetBonds()):
        notes.append(
            "A triple bond has two perpendicular π bonds. One is included, with the k of a double "
            "bond; the one in the molecular plane is left out."
        )
    for atom in mol.GetAtoms():
        ion = atom.GetSymbol() == "C" and atom.GetFormalCharge()
        if atom.GetSymbol() not in _VALENCE or not (ion or atom.GetNumRadicalElectrons()):
            continue
        if atom.GetIdx() not in centres:
            notes.append(f"The charge or odd electron on {_name(atom)} is outside the π system.")
    for note in notes:
        warnings.warn(note, InputWarning, stacklevel=4)
