"""Any molecule, from a SMILES string or a file."""

from .viewer import orbital_3d

__all__ = ["orbital_3d"]
