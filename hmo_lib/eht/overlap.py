"""The overlap matrix: overlaps along each interatomic axis, turned into the x, y, z frame."""

from itertools import combinations_with_replacement

import numpy as np

from ..orbitals import Array
from .basis import P_AXES, Basis
from .parameters import Element
from .slater import slater_overlap

_FAR = 70  # beyond ζR = 70 an overlap is below 1e-18, and is left at zero


def _blocks(a: Element, b: Element, R: Array, direction: Array) -> Array:
    """For each pair of atoms, the overlaps of the AOs on a (rows) with those on b (columns).

    A p orbital is a vector. Its part along the axis overlaps end on (σ), the rest sideways (π).
    """
    (s_a, p_a), (s_b, p_b) = a.shells, b.shells
    blocks = np.empty((len(R), 4 if p_a else 1, 4 if p_b else 1))
    blocks[:, 0, 0] = slater_overlap(s_a, s_b, R)
    if p_a:
        blocks[:, 1:, 0] = slater_overlap(p_a, s_b, R)[:, None] * direction
    if p_b:
        blocks[:, 0, 1:] = slater_overlap(s_a, p_b, R)[:, None] * direction
    if p_a and p_b:
        along = direction[:, :, None] * direction[:, None, :]
        sigma = slater_overlap(p_a, p_b, R)[:, None, None]
        pi = slater_overlap(p_a, p_b, R, sideways=True)[:, None, None]
        blocks[:, 1:, 1:] = sigma * along + pi * (np.eye(3) - along)
    return blocks


def overlap_matrix(basis: Basis) -> Array:
    """S, computed at once for all pairs of atoms that have the same two elements."""
    molecule, parameters = basis.molecule, basis.parameters
    symbols = np.array(molecule.symbols)
    atoms_of = {symbol: symbols == symbol for symbol in sorted(set(molecule.symbols))}
    xyz = molecule.coordinates[:, P_AXES] / parameters.angstrom_per_bohr
    distances = molecule.distances / parameters.angstrom_per_bohr
    S = np.eye(len(basis))
    for first, second in combinations_with_replacement(atoms_of, 2):
        a, b = parameters.elements[first], parameters.elements[second]
        reach = _FAR / min(shell.zeta for shell in a.shells + b.shells if shell)
        i, j = np.nonzero(atoms_of[first][:, None] & atoms_of[second] & (distances < reach))
        if first == second:  # take each pair once
            i, j = i[i < j], j[i < j]
        R = distances[i, j]
        blocks = _blocks(a, b, R, (xyz[j] - xyz[i]) / R[:, None])
        rows = basis.starts[i, None, None] + np.arange(blocks.shape[1])[:, None]
        columns = basis.starts[j, None, None] + np.arange(blocks.shape[2])
        S[rows, columns] = S[columns, rows] = blocks
    return S
