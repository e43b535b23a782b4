"""The singlet–triplet gap to second order, mechanism by mechanism.

Φ₁ = |… A↑ B↓| and Φ₂ = |… B↑ A↓| have the same energy E₀. Their sum is the singlet and their
difference the triplet, so that (Karafiloglou's Eq. 11, with the first-order term before it)

    E(singlet) − E(triplet) = 2 K_AB + 2 Σk ⟨Φ₁|H|Φk⟩⟨Φk|H|Φ₂⟩ / (E₀ − Ek).

Only a determinant Φk that couples to both counts. `_routes` lists them all, by Slater's rules.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ..errors import InputError
from ..orbitals import Array
from ..tables import Table, Tabulated, table
from ..units import EV_PER_HARTREE
from .model import OpenShellModel
from .scf import SMALLEST_DENOMINATOR, SCFResult, VanishingDenominatorError

MECHANISMS = {
    "exchange": "exchange",
    "superexchange": "superexchange",
    "spin_polarization": "spin polarisation",
    "double_excitations": "double excitations",
    "transfer_to_ring": "transfer to the ring",
    "transfer_from_ring": "transfer from the ring",
}

# Mechanism, ⟨Φ₁|H|Φk⟩⟨Φk|H|Φ₂⟩, and the orbitals of Φk's up-spin and down-spin electrons.
_Route = tuple[str, float, list[int], list[int]]


@dataclass(frozen=True, repr=False, eq=False)
class SingletTripletGap(Tabulated):
    """E(singlet) − E(triplet) in eV, by mechanism. A positive part favours the triplet."""

    name: str
    contributions: dict[str, float]

    @property
    def total(self) -> float:
        return sum(self.contributions.values())

    @property
    def column(self) -> list[float]:
        """The six contributions and then the total, as the paper's table lists them."""
        return [*self.contributions.values(), self.total]

    def tables(self) -> list[Table]:
        title = f"E(singlet) − E(triplet) of {self.name}"
        return [table({"eV": self.column}, [*MECHANISMS.values(), "total"], title=title)]


def singlet_triplet_gap(scf: SCFResult) -> SingletTripletGap:
    """Eq. 11 with the orbitals of a converged SCF, split into the six rows of the paper's table.

    The split means something only if A and B are localised, as `perturbative_scf` leaves them.
    """
    if not isinstance(scf, SCFResult):
        raise InputError("singlet_triplet_gap takes an SCF result. Pass perturbative_scf(model).")
    if not scf.converged:
        raise InputError("This SCF has not converged. Rerun it with a smaller step or more cycles.")
    h, g = scf.model.integrals(scf.C)
    J, K = np.einsum("ppqq->pq", g), np.einsum("pqqp->pq", g)
    full, (a, b), _ = scf.model.classes

    def energy(up: list[int], down: list[int]) -> float:
        """Of one determinant: J for each pair of electrons, less K for each pair of like spin."""
        both = up + down
        exchange = K[np.ix_(up, up)].sum() + K[np.ix_(down, down)].sum()
        return float(h[both, both].sum() + (J[np.ix_(both, both)].sum() - exchange) / 2)

    E0 = energy([*full, a], [*full, b])
    parts = dict.fromkeys(MECHANISMS, 0.0) | {"exchange": 2 * K[a, b]}
    for mechanism, numerator, up, down in _routes(scf.model, h, g):
        denominator = E0 - energy(up, down)
        if abs(denominator) < SMALLEST_DENOMINATOR:
            raise VanishingDenominatorError(
                f"In {scf.model.name}, a determinant of the {MECHANISMS[mechanism]} term costs no "
                "energy, so its denominator vanishes. That always happens without electron "
                'repulsion: use the level "ppp" or "sto-3g", or call exact_gap.'
            )
        # Each route has a twin with every spin turned over, which gives the same again.
        parts[mechanism] += 2 * 2 * numerator / denominator
    in_ev = {name: float(value * EV_PER_HARTREE) for name, value in parts.items()}
    return SingletTripletGap(scf.model.name, in_ev)


def _routes(model: OpenShellModel, h: Array, g: Array) -> Iterator[_Route]:
    """One of each pair of spin twins. Where a loop meets both twins, each counts a half."""
    full, (A, B), vacant = model.classes
    f = h + 2 * g[:, :, full, full].sum(axis=2) - g[:, full, full, :].sum(axis=1)  # core's field

    def without(i: int) -> list[int]:
        return [k for k in full if k != i]

    for a, b in [(A, B), (B, A)]:
        hop = f[a, b] + g[a, a, a, b]
        yield "superexchange", hop**2 / 2, [*full, a], [*full, a]
        for j in vacant:  # b → j*
            hop = f[b, j] + g[a, a, b, j]
            yield "transfer_to_ring", hop * g[a, b, a, j], [*full, a], [*full, j]
        for i in full:  # i → a
            hop = f[i, a] + g[a, a, a, i] + g[b, b, a, i] - g[a, b, b, i]
            yield "transfer_from_ring", -hop * g[a, b, b, i], [*full, a], [*without(i), a, b]
        for i, j in product(full, vacant):  # b → a together with i → j*
            numerator = g[a, b, i, j] * (g[a, b, i, j] - g[a, i, b, j])
            yield "double_excitations", numerator, [*without(i), j, a], [*full, a]
    for i, j in product(full, vacant):  # i → j* turns one spin over, and A or B turns the other
        numerator = -g[i, A, A, j] * g[i, B, B, j]
        yield "spin_polarization", numerator, [*without(i), A, B], [*full, j]
    for j, k in product(vacant, vacant):  # A, B → j*, k*
        yield "double_excitations", g[A, j, B, k] * g[B, j, A, k] / 2, [*full, j], [*full, k]
    for i, k in product(full, full):  # i, k → A, B
        numerator = g[A, i, B, k] * g[B, i, A, k] / 2
        yield "double_excitations", numerator, [*without(i), A, B], [*without(k), A, B]
