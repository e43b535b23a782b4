"""Any hydrocarbon π system as a model: Hückel, or Pariser–Parr–Pople with repulsion added."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial.distance import cdist

from ..errors import InputError
from ..orbitals import Array, standardise
from ..pi import PiSystem, huckel
from ..units import ANGSTROM_PER_BOHR, EV_PER_HARTREE
from .model import OpenShellModel

BETA = -2.4 / EV_PER_HARTREE
HUBBARD_U = 11.13 / EV_PER_HARTREE  # the repulsion between two electrons on one carbon
BOND = 1.40 / ANGSTROM_PER_BOHR
MAX_CENTRES = 60  # the integrals of n centres fill n⁴ numbers


def ppp_model(
    system: PiSystem, *, repulsion: float = 1.0, guess: ArrayLike | None = None,
    name: str = "π system",
) -> OpenShellModel:  # fmt: skip
    """The PPP model of a neutral hydrocarbon, with its drawing scaled to bonds of 1.40 Å.

    S = 1, α = 0, and the only integrals are Ohno's (pp|qq) = γ_pq = 1 / √(r² + 1/U²). Each
    carbon core attracts as strongly as an electron there repels. `repulsion` scales every γ,
    and 0 gives back simple Hückel theory. The guess defaults to `localised_frontier`.
    """
    size = len(system.matrix)
    hydrocarbon = (system.core_charges == 1).all() and not np.diag(system.matrix).any()
    if not hydrocarbon or system.electrons != size or size % 2 or size > MAX_CENTRES:
        raise InputError(
            "The PPP model has parameters for carbon only. Give a neutral hydrocarbon with an "
            f"even number of π centres, at most {MAX_CENTRES}."
        )
    if not 0 <= repulsion < np.inf:
        raise InputError(f"The repulsion is scaled by {repulsion}. Give 0 or more; 1 is normal.")
    r = BOND * cdist(system.coordinates, system.coordinates)
    gamma = repulsion / np.sqrt(r**2 + HUBBARD_U**-2)
    others = gamma.sum(axis=1) - np.diag(gamma)
    eri = np.zeros((size,) * 4)
    np.einsum("ppqq->pq", eri)[:] = gamma
    h = BETA * system.matrix - np.diag(others)
    C = localised_frontier(system) if guess is None else np.asarray(guess, dtype=float)
    return OpenShellModel(name, np.eye(size), h, eri, others.sum() / 2, C, two_open(size, size))


def two_open(orbitals: int, electrons: int) -> Array:
    """A diradical's occupations: 2, ..., 2, 1, 1, 0, ..., 0."""
    full = electrons // 2 - 1
    return np.repeat([2.0, 1.0, 0.0], [full, 2, orbitals - full - 2])


def localised_frontier(system: PiSystem) -> Array:
    """Hückel MOs, with the middle two turned into the A and B that make Σ (c_A c_B)² least."""
    C, middle = huckel(system).C.copy(), len(system.matrix) // 2
    homo, lumo = C[:, middle - 1], C[:, middle]
    # After a turn by θ, the product of the two is `parts` @ (cos 2θ, sin 2θ).
    parts = np.column_stack([homo * lumo, (lumo**2 - homo**2) / 2])
    cos, sin = standardise(*np.linalg.eigh(parts.T @ parts))[:, 0]
    theta = np.arctan2(sin, cos) / 2
    turn = [[np.cos(theta), -np.sin(theta)], [np.sin(theta), np.cos(theta)]]
    C[:, [middle - 1, middle]] = np.column_stack([homo, lumo]) @ turn
    return C
