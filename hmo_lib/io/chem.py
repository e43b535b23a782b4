"""What the readers of SMILES and of MOL files both ask of RDKit."""

from types import ModuleType
from typing import Any

import numpy as np

from ..eht.molecule import Molecule
from ..errors import InputError, optional_import
from ..orbitals import Array, fix_signs

MOST_ATOMS_TO_BUILD = 400  # RDKit takes minutes over a geometry much larger than this


def rdkit(module: str, purpose: str = "Reading SMILES, MOL or SDF") -> ModuleType:
    return optional_import(f"rdkit.{module}", "chem", purpose)


def sanitise(mol: Any) -> None:
    """Let RDKit work out rings and hydrogens, or say what is wrong with the bonding."""
    Chem = rdkit("Chem")
    for atom in mol.GetAtoms():
        if atom.GetAtomicNum() == 0:
            raise InputError(
                f"atom {atom.GetIdx() + 1} is a placeholder or an abbreviation, not an element. "
                "Write out the group that it stands for."
            )
    for problem in Chem.DetectChemistryProblems(mol):
        if problem.GetType() == "KekulizeException":
            atoms = ", ".join(str(i + 1) for i in problem.GetAtomIndices())
            raise InputError(
                f"the aromatic atoms {atoms} cannot be given alternating double bonds. Look for "
                "a missing charge or hydrogen: in SMILES, the nitrogen of pyrrole is [nH]."
            )
        atom = mol.GetAtomWithIdx(problem.GetAtomIdx())
        name = f"{atom.GetSymbol()}{atom.GetIdx() + 1}"
        if problem.GetType() == "AtomKekulizeException":
            raise InputError(
                f"{name} is marked aromatic but is not in a ring. In SMILES, use a capital letter."
            )
        raise InputError(f"{name} has too many bonds. Remove one, or give the atom its charge.")
    Chem.SanitizeMol(mol)


def to_molecule(mol: Any, coordinates: Array) -> Molecule:
    symbols = [atom.GetSymbol() for atom in mol.GetAtoms()]
    return Molecule(symbols, coordinates, charge=rdkit("Chem").GetFormalCharge(mol))


def _lay_flat(coordinates: Array) -> Array:
    """Turn the longest direction onto x and the shortest onto z, without making a mirror image."""
    centred = coordinates - coordinates.mean(axis=0)
    axes = np.linalg.eigh(centred.T @ centred)[1][:, ::-1]
    turned = centred @ axes
    signs = np.where((fix_signs(turned) * turned).sum(axis=0) < 0, -1.0, 1.0)
    signs[2] = signs[0] * signs[1] * np.sign(np.linalg.det(axes))
    return turned * signs


def build_geometry(mol: Any, seed: int) -> Molecule:
    """Add hydrogens, make up to ten conformers, relax them with a force field, keep the lowest.

    The force field is MMFF94, or UFF where that has no parameters. A flat molecule ends up in
    the xy plane, so that its π orbitals are made of pz.
    """
    Chem, AllChem = rdkit("Chem"), rdkit("Chem.AllChem")
    if (pieces := len(Chem.GetMolFrags(mol))) > 1:
        raise InputError(
            f"there are {pieces} separate molecules or ions, and nothing says where each one "
            "lies. Keep one of them, or give the coordinates of all in an XYZ file."
        )
    mol = Chem.AddHs(mol)
    size = mol.GetNumAtoms()
    if size > MOST_ATOMS_TO_BUILD:
        raise InputError(
            f"there are {size} atoms, and geometries are built for up to {MOST_ATOMS_TO_BUILD}. "
            "Give the coordinates in an XYZ file."
        )
    options = AllChem.ETKDGv3()
    options.randomSeed, options.maxIterations = seed + 1, 50  # seed 0 would give equal conformers
    for options.useRandomCoords in (size > 100, True):
        if AllChem.EmbedMultipleConfs(mol, 10 if size <= 50 else 1, options):
            break
    else:
        raise InputError(
            "no geometry could be built. Look for impossible stereochemistry, or give the "
            "coordinates in an XYZ file."
        )
    energies = [_relax(mol, conformer.GetId()) for conformer in mol.GetConformers()]
    lowest = int(np.argmax(np.array(energies) < min(energies) + 1e-3))
    return to_molecule(mol, _lay_flat(mol.GetConformers()[lowest].GetPositions()))


def _relax(mol: Any, conformer: int) -> float:
    """Move one conformer to its nearest minimum, and return the energy there in kcal/mol."""
    AllChem = rdkit("Chem.AllChem")
    if types := AllChem.MMFFGetMoleculeProperties(mol):
        field = AllChem.MMFFGetMoleculeForceField(mol, types, confId=conformer)
    else:
        field = AllChem.UFFGetMoleculeForceField(mol, confId=conformer)
    field.Minimize(maxIts=2000, forceTol=1e-7, energyTol=1e-12)
    return field.CalcEnergy()
