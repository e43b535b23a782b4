"""The general definition of localised MOs: the best of all rotations of a set of orbitals."""

import numpy as np

from ..errors import InputError
from ..orbitals import Array

_STARTS, _MAX_STEPS = 24, 20_000


def _nearest_rotation(matrices: Array) -> Array:
    left, _, right = np.linalg.svd(matrices)
    return left @ right


def localise(C: Array, assigned: Array, M: Array) -> Array:
    """Rotate the columns of C to maximise Σ_i Σ_rs c_ri M_rs c_si, r and s assigned to MO i.

    `assigned[r, i]` is 1 if atom r belongs to MO i, and 0 if not. Each step moves to the rotation
    nearest to the gradient. With the shift that makes the sum convex, no step can lower it.
    Symmetric MOs are often a stationary point, and there may be several maxima. So the climb
    starts from the projected atoms, jolted by seeded noise of many sizes, and the best end is kept.
    """
    if C.shape[1] == 0:
        return C
    M = M / (np.linalg.norm(M, 2) or 1)
    shift = 0.01 + max(0, -np.linalg.eigvalsh(M)[0])
    noise = np.random.default_rng(0).normal(size=(_STARTS, *C.shape))
    U = _nearest_rotation(C.T @ (assigned + np.geomspace(0.01, 10, _STARTS)[:, None, None] * noise))
    climbing, score, slope = np.arange(_STARTS), np.zeros(_STARTS), np.zeros(_STARTS)
    for _ in range(_MAX_STEPS):
        gradient = C.T @ (assigned * (M @ (assigned * (C @ U[climbing]))))
        G = U[climbing].mT @ gradient  # symmetric at a stationary point
        score[climbing] = np.trace(G, axis1=1, axis2=2)
        slope[climbing] = np.abs(G - G.mT).max(axis=(1, 2))
        U[climbing] = _nearest_rotation(gradient + shift * U[climbing])
        climbing = np.flatnonzero(slope > 1e-12)
        if not climbing.size:
            break
    best = np.argmax(score > score.max() - 1e-9)  # the first of equals, on every machine
    if slope[best] > 1e-5:
        raise InputError(
            "The localisation did not converge: these centres and this M hardly tell one rotation "
            "of the MOs from another. Assign fewer atoms to each MO."
        )
    return C @ U[best]
