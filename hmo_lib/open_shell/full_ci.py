"""Full configuration interaction: the exact states of a model, from all its determinants.

A determinant is a pair of strings: the orbitals of its up electrons, and those of its down
electrons. A wave function is then a matrix Ψ[up string, down string]. With E_pq the operator
that moves an electron from orbital q to orbital p, the electrons of one spin feel

    H₁ = Σ k_pq E_pq + ½ Σ (pq|rs) E_pq E_rs,    k_pq = h_pq − ½ Σr (pr|rq),

and those of opposite spin repel each other by Σ (pq|rs) E_pq↑ E_rs↓.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product

import numpy as np
from scipy.linalg import eigvalsh
from scipy.sparse.linalg import LinearOperator, eigsh

from ..errors import InputError
from ..orbitals import Array
from ..tables import Table, Tabulated, table
from ..units import EV_PER_HARTREE
from .model import OpenShellModel, lowdin

MAX_ORBITALS = 10


@dataclass(frozen=True, repr=False, eq=False)
class ExactState(Tabulated):
    """Energy in hartree, ⟨S²⟩, and the occupations of the natural orbitals, largest first."""

    energy: float
    spin_squared: float
    natural_occupations: Array

    def tables(self) -> list[Table]:
        n = self.natural_occupations
        title = f"E = {self.energy:z.6f} hartree, ⟨S²⟩ = {self.spin_squared:z.3f}"
        return [table([n], ["natural occupations"], title=title, digits=3)]


def exact_gap(model: OpenShellModel) -> float:
    """E(lowest singlet) − E(lowest triplet) in eV, exact within the model's orbitals."""
    return (exact_state(model, 0).energy - exact_state(model, 1).energy) * EV_PER_HARTREE


def exact_state(model: OpenShellModel, spin: int) -> ExactState:
    """The lowest singlet (`spin` 0) or triplet (`spin` 1), by Lanczos iteration.

    Turning every spin over transposes Ψ, which leaves a singlet alone and changes the sign of a
    triplet. The search keeps to that symmetry, and ⟨S²⟩ = S(S + 1) is verified at the end.
    """
    if not isinstance(model, OpenShellModel):
        raise InputError("Full CI takes a model, such as xylylene('meta') or scf.model.")
    if spin not in (0, 1):
        raise InputError(f"The spin is {spin!r}. Give 0 for the singlet or 1 for the triplet.")
    size, pairs = len(model.S), round(model.occupations.sum() / 2)
    if size > MAX_ORBITALS:
        raise InputError(
            f"Full CI is limited to {MAX_ORBITALS} orbitals, and {model.name} has {size}. "
            "Freeze the core, or take a smaller π system."
        )
    E = _moves(size, pairs)
    h, g = model.integrals(lowdin(np.eye(size), model.S))
    psi, energy = _lowest(_hamiltonian(h, g, E), E.shape[-1], (-1) ** spin)

    moved = E @ psi  # E_pq↑ Ψ
    spin_squared = pairs - float(np.sum(moved * (psi @ E.swapaxes(2, 3))))
    if abs(spin_squared - spin * (spin + 1)) > 1e-5:
        raise InputError(
            f"The state found for {model.name} has ⟨S²⟩ = {spin_squared:.3f}, not "
            f"{spin * (spin + 1)}: a state of higher spin lies as low. Use a model with only two "
            "unpaired electrons."
        )
    natural = eigvalsh(2 * np.tensordot(moved, psi))  # of the density matrix, both spins
    return ExactState(model.core_energy + energy, spin_squared, natural[::-1])


@cache
def _moves(size: int, electrons: int) -> Array:
    """E[p, q] is the matrix of E_pq between the strings of one spin."""
    strings = {s: k for k, s in enumerate(combinations(range(size), electrons))}
    E = np.zeros((size, size, len(strings), len(strings)))
    for (string, old), place, p in product(strings.items(), range(electrons), range(size)):
        rest = string[:place] + string[place + 1 :]
        if p not in rest:
            moved = tuple(sorted([*rest, p]))  # each electron passed changes the sign
            E[p, string[place], strings[moved], old] = (-1) ** (place + moved.index(p))
    return E


def _hamiltonian(h: Array, g: Array, E: Array) -> Callable[[Array], Array]:
    """The function Ψ → HΨ. H itself, 4900 × 4900 for a xylylene, is never stored."""
    k = h - np.einsum("prrq->pq", g) / 2
    one_spin = np.tensordot(k, E) + (E @ np.tensordot(g, E)).sum(axis=(0, 1)) / 2

    # The integrals (pp|rr) only count electrons, which is quick. PPP has no others.
    counts, rest = np.einsum("ppii->pi", E), g.copy()
    coulomb = counts.T @ np.einsum("pprr->pr", g) @ counts
    np.einsum("pprr->pr", rest)[:] = 0
    weights, clouds = np.linalg.eigh(rest.reshape(h.size, h.size))
    keep = np.abs(weights) > 1e-12
    factors = np.tensordot(clouds.T[keep].reshape(-1, *h.shape), E)

    def apply(psi: Array) -> Array:
        mixed = sum(w * L @ psi @ L for w, L in zip(weights[keep], factors))
        return one_spin @ psi + psi @ one_spin + coulomb * psi + mixed

    return apply


def _lowest(H: Callable[[Array], Array], strings: int, parity: int) -> tuple[Array, float]:
    """The lowest eigenvector of H that has Ψᵀ = parity · Ψ, and its eigenvalue."""

    def project(vector: Array) -> Array:
        psi = vector.reshape(strings, strings)
        return (psi + parity * psi.T) / 2

    start = project(np.random.default_rng(0).normal(size=strings**2))
    # The other parity is projected to eigenvalue 0, so shift the wanted state well below 0.
    shift = np.sum(start * H(start)) / np.sum(start**2) + 1

    def shifted(vector: Array) -> Array:
        psi = project(vector)
        return (H(psi) - shift * psi).ravel()

    operator = LinearOperator((start.size, start.size), shifted, dtype=float)
    values, vectors = eigsh(operator, k=1, which="SA", v0=start.ravel(), tol=1e-8)
    return project(vectors[:, 0]), float(values[0] + shift)
