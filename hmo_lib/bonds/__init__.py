"""Bond orbitals, Dewar's formula for their interaction, and its generalisation."""

from .model import TwoBond, two_bond
from .series import BondOrbitalSeries, bond_orbital_series

__all__ = ["BondOrbitalSeries", "TwoBond", "bond_orbital_series", "two_bond"]
