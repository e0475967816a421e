"""Linear algebra on matrices that are dense for a small frame and sparse for a large one."""

from collections.abc import Callable
from typing import Any

import numpy as np

from loadpath.geometry.shapes import Array
from loadpath.memory import raise_if_out_of_memory
from loadpath.solvers.stiffness.model import Indices

Matrix = Any  # a numpy array or a scipy sparse array

DENSE_LIMIT = 150  # unknowns; below this, sparse bookkeeping costs more than it saves
NULL = (
    1e-11  # an eigenvalue of a Gram matrix of unit rows that counts as zero: rows parallel to 3 microradians
)
SHIFT = 1e-14  # lets a singular Gram matrix be factorized, to look for its null vectors
ROUNDING = 1e-14  # in a component of a unit vector


def _sparse() -> Any:
    import scipy.sparse.csgraph
    import scipy.sparse.linalg

    return scipy.sparse


def is_dense(matrix: Matrix) -> bool:
    """Whether this is a numpy array."""
    return isinstance(matrix, np.ndarray)


def assemble(rows: Indices, columns: Indices, entries: Array, shape: tuple[int, int], dense: bool) -> Matrix:
    """The sum of entries at their rows and columns, which broadcast to the shape of the entries."""
    if dense:
        places = (rows * shape[1] + columns).ravel()
        return (
            np.bincount(places, entries.ravel(), shape[0] * shape[1]).reshape(shape).astype(float, copy=False)
        )
    kept = entries != 0
    at = np.broadcast_to(rows, kept.shape)[kept], np.broadcast_to(columns, kept.shape)[kept]
    return _sparse().csr_array((entries[kept], at), shape=shape)


def diagonal(entries: Array, dense: bool) -> Matrix:
    """A diagonal matrix."""
    at = np.arange(len(entries))
    return assemble(at, at, entries, (len(at), len(at)), dense)


def scale_rows(matrix: Matrix, factors: Array) -> Matrix:
    """Each row times its factor."""
    return matrix * factors[:, None] if is_dense(matrix) else diagonal(factors, False) @ matrix


def stack(upper: Matrix, lower: Matrix) -> Matrix:
    """The rows of one matrix, then those of another."""
    return (
        np.concatenate((upper, lower)) if is_dense(upper) else _sparse().vstack((upper, lower), format="csr")
    )


def nonzeros(matrix: Matrix) -> tuple[Indices, Indices, Array]:
    """The rows, columns and values of a matrix's entries."""
    if not is_dense(matrix):
        return _sparse().find(matrix)
    rows, columns = matrix.nonzero()
    return rows, columns, matrix[rows, columns]


def factorize(stiffness: Matrix, rows: Matrix, flexibility: Matrix) -> Callable[[Array], Array]:
    """A solver for the symmetric system [[stiffness, rows'], [rows, -flexibility]]."""
    if is_dense(stiffness):
        return np.linalg.inv(
            stack(np.hstack((stiffness, rows.T)), np.hstack((rows, -flexibility)))
        ).__matmul__
    whole = _sparse().block_array([[stiffness, rows.T], [rows, -flexibility]], format="csc")
    if not rows.shape[0]:
        return _without_pivoting(whole).solve
    return _sparse().linalg.splu(whole, permc_spec="COLAMD", diag_pivot_thresh=0.1).solve


def _without_pivoting(matrix: Matrix) -> Any:
    return _sparse().linalg.splu(
        matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}
    )


def is_positive_definite(matrix: Matrix, margin: float = 0.0) -> bool:
    """Whether every eigenvalue of a symmetric matrix exceeds the margin."""
    if not matrix.shape[0]:
        return True
    shifted = matrix - diagonal(np.full(matrix.shape[0], margin), is_dense(matrix))
    try:
        if is_dense(matrix):
            np.linalg.cholesky(shifted)
            return True
        factors = _without_pivoting(shifted)
    except (np.linalg.LinAlgError, RuntimeError):
        raise_if_out_of_memory()
        return False
    return bool((factors.U.diagonal() > 0).all() and (factors.perm_r == factors.perm_c).all())


def lowest_modes(gram: Matrix, count: int) -> Array:
    """Orthonormal columns spanning the lowest eigenvectors of a positive semidefinite matrix."""
    if is_dense(gram):
        return np.linalg.eigh(gram)[1][:, :count]
    factors = _without_pivoting(gram + diagonal(np.full(gram.shape[0], SHIFT), False))
    modes = np.random.default_rng(0).standard_normal((gram.shape[0], count))
    for _ in range(4):
        modes = np.linalg.qr(factors.solve(modes))[0]
    return modes


def null_space(gram: Matrix) -> Matrix:
    """Orthonormal rows spanning the null space of a semidefinite matrix with entries of order one."""
    if is_dense(gram):
        if is_positive_definite(gram, NULL):
            return gram[:0]
        values, vectors = np.linalg.eigh(gram)
        return vectors.T[values < NULL]
    # Uncoupled groups are taken apart, so that the rows stay sparse.
    gram = gram.multiply(abs(gram) > ROUNDING).tocsr()
    groups = _sparse().csgraph.connected_components(gram, directed=False)[1]
    order = np.argsort(groups, kind="stable")
    sizes = np.bincount(groups)[groups[order]]
    found = gram[:0]
    for size in np.unique(sizes):
        blocks = order[sizes == size].reshape(-1, size)
        if size <= DENSE_LIMIT:
            found = stack(found, null_space_of_blocks(gram, blocks))
            continue
        for block in blocks:
            vectors = _large_null_space(gram[block][:, block])
            shape = len(vectors), gram.shape[0]
            found = stack(found, assemble(np.arange(len(vectors))[:, None], block, vectors, shape, False))
    return found


def null_space_of_blocks(gram: Matrix, blocks: Indices) -> Matrix:
    """Null vectors of diagonal blocks, as rows. `blocks` lists each block's columns, padded with -1."""
    count, size = blocks.shape
    place = np.full(gram.shape[0] + 1, -1)
    place[blocks.ravel()] = np.arange(blocks.size)
    rows, columns, entries = nonzeros(gram)
    rows, columns = place[rows], place[columns]
    inside = (rows >= 0) & (rows // size == columns // size)
    parts = assemble(rows[inside], columns[inside] % size, entries[inside], (blocks.size, size), True)
    values, vectors = np.linalg.eigh(parts.reshape(count, size, size) + np.eye(size) * (blocks < 0)[:, None])
    block, mode = np.nonzero(values < NULL)
    at, shape = np.arange(len(block))[:, None], (len(block), gram.shape[0])
    return assemble(
        at, blocks[block].clip(0), vectors[block, :, mode] * (blocks[block] >= 0), shape, is_dense(gram)
    )


def _large_null_space(gram: Matrix) -> Array:
    count = 1
    while True:
        modes = lowest_modes(gram, count)
        values, mixes = np.linalg.eigh(modes.T @ (gram @ modes))
        if values[-1] >= NULL or count == gram.shape[0]:
            vectors = (modes @ mixes[:, values < NULL]).T
            return np.where(abs(vectors) > ROUNDING, vectors, 0.0)
        count = min(4 * count, gram.shape[0])
