"""What the readers of SMILES and of MOL files both ask of RDKit."""

from types import ModuleType
from typing import Any

from ..eht.molecule import Molecule
from ..errors import InputError, optional_import
from ..orbitals import Array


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


def perceive_bonds(molecule: Molecule) -> Any:
    """An RDKit molecule with the double bonds and formal charges that a bare geometry implies."""
    Chem = rdkit("Chem", "Finding the π system of a geometry")
    mol = Chem.RWMol()
    for symbol in molecule.symbols:
        atom = Chem.Atom(symbol)
        atom.SetNoImplicit(True)
        mol.AddAtom(atom)
    for i, j in molecule.bonds():
        mol.AddBond(i, j, Chem.BondType.SINGLE)
    mol.AddConformer(Chem.Conformer(len(molecule)))
    try:
        with rdkit("rdBase").BlockLogs():
            rdkit("Chem.rdDetermineBonds").DetermineBondOrders(
                mol, charge=molecule.charge, embedChiral=False, maxIterations=10_000
            )
    except (ValueError, RuntimeError, IndexError):
        raise InputError(
            f"No closed-shell Lewis structure of charge {molecule.charge} was found for these "
            "coordinates. For the π system, give the bonds too: use SMILES or a MOL file."
        ) from None
    return mol.GetMol()
