"""Simple Hückel theory of π systems, and atom-localised MOs."""

from . import pi_systems
from .alternants import starred
from .simple import Huckel, huckel, localisation_energies
from .system import PiSystem

__all__ = ["Huckel", "PiSystem", "huckel", "localisation_energies", "pi_systems", "starred"]
