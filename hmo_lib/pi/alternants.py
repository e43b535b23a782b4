"""Alternants: skeletons whose atoms can be starred so that every bond has one starred end."""

import numpy as np
from scipy.sparse.csgraph import connected_components, shortest_path

from ..errors import InputError
from .system import PiSystem


def starred(system: PiSystem) -> list[int]:
    """The starred centres: the larger set or, if both are equal, the one with the first atom.

    Separate π systems are starred each on its own. An odd ring raises an error.
    """
    bonded = system.neighbours
    count, piece = connected_components(bonded)
    star = np.zeros(len(bonded), bool)
    for members in (np.flatnonzero(piece == p) for p in range(count)):
        even = shortest_path(bonded, unweighted=True, indices=members[0])[members] % 2 == 0
        star[members] = even if 2 * even.sum() >= len(members) else ~even
    for r, s in system.bonds:
        if star[r] == star[s]:
            raise InputError(
                f"This system is not alternant: the bond {system.labels[r]}–{system.labels[s]} "
                "closes an odd ring, so its atoms cannot be starred. Name the centres yourself."
            )
    return np.flatnonzero(star).tolist()
