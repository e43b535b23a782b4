"""Molecules in and out: XYZ, MOL and SDF files, SMILES, and Gaussian cubes."""

from .read import read_molecule
from .write import write_cube, write_xyz

__all__ = ["read_molecule", "write_cube", "write_xyz"]
