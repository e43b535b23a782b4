"""What bonds and the blocks of their Hamiltonian must satisfy before a series can be built."""

from collections.abc import Iterable, Sequence
from operator import index

import numpy as np
from numpy.typing import ArrayLike

from ..errors import InputError
from ..orbitals import Array

_TOLERANCE = 1e-9  # relative to the largest element


def real_array(name: str, values: ArrayLike) -> Array:
    """A copy as an array of finite real numbers."""
    try:
        array = np.array(values).astype(float, casting="same_kind")
    except (TypeError, ValueError):
        raise InputError(
            f"{name} must hold real numbers only, and its rows must be of equal length."
        ) from None
    if not np.isfinite(array).all():
        raise InputError(f"{name} contains NaN or infinity. Give finite numbers.")
    return array


def as_pairs(bonds: Iterable[Sequence[int]]) -> list[tuple[int, int]]:
    """Bonds as pairs of integers."""
    advice = "Give one or more bonds, each once, as pairs of different atoms: [(0, 1), (2, 3)]."
    try:
        pairs = [(index(r), index(s)) for r, s in bonds]
    except (TypeError, ValueError):
        raise InputError(advice) from None
    if not pairs or len({frozenset((r, s)) for r, s in pairs if r != s}) != len(pairs):
        raise InputError(advice)
    return pairs


def _symmetric(name: str, values: ArrayLike) -> Array:
    M = np.atleast_2d(real_array(name, values))
    if M.shape != (len(M), len(M)) or not M.size:
        raise InputError(
            f"{name} must be a square matrix, but has shape {np.shape(values)}. "
            "For a list of orbital energies, use np.diag(energies)."
        )
    if np.abs(M - M.T).max() > _TOLERANCE * max(1.0, np.abs(M).max()):
        raise InputError(f"{name} is not symmetric. Set element [j, i] as well as [i, j].")
    return M


def checked_blocks(
    E_plus: ArrayLike, E_minus: ArrayLike, R: ArrayLike, T: ArrayLike | None, Q: ArrayLike | None
) -> tuple[Array, Array, Array, Array, Array]:
    """The five blocks as matrices that fit together, with zeros for a missing T or Q."""
    E_plus, E_minus = _symmetric("E_plus", E_plus), _symmetric("E_minus", E_minus)
    R = np.atleast_2d(real_array("R", R))
    T = np.zeros_like(E_plus) if T is None else _symmetric("T", T)
    Q = np.zeros_like(E_minus) if Q is None else _symmetric("Q", Q)
    n, m = len(E_plus), len(E_minus)
    for name, block, shape in [("R", R, (n, m)), ("T", T, (n, n)), ("Q", Q, (m, m))]:
        if block.shape != shape:
            raise InputError(
                f"With {n} filled orbitals in E_plus and {m} empty ones in E_minus, {name} must "
                f"have shape {shape}, not {block.shape}."
                + (" Pass its transpose." if block.T.shape == shape else "")
            )
    return E_plus, E_minus, R, T, Q


def require_gap(E_plus: Array, E_minus: Array) -> None:
    """Refuse a denominator that vanishes, in the generalised formula or in Dewar's."""
    scale = max(np.abs(E_plus).max(), np.abs(E_minus).max())
    for kind, plus, minus in [
        ("level", np.linalg.eigvalsh(E_plus), np.linalg.eigvalsh(E_minus)),
        ("orbital", np.diag(E_plus), np.diag(E_minus)),
    ]:
        closed = np.abs(np.add.outer(plus, minus)) <= _TOLERANCE * scale
        if closed.any():
            raise InputError(
                f"The gap is closed: a filled and an empty {kind} both lie at "
                f"{plus[closed.any(axis=1)][0]:z.4f}, so the series would divide by zero. Check "
                "that E_minus is minus the antibonding block. If it is, weaken the couplings "
                "within the blocks, or diagonalise H instead."
            )
