"""Matrices that are dense where they are small, and sparse where they are large.

Loading scipy takes longer than all the analyses of a small building.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ifcsteel.analysis.arrays import Floats, Indices

Matrix = Any
"""A numpy or a scipy.sparse array."""
Solver = Callable[[Floats], Floats]

_MOST_DENSE = 60_000
_LEAST_PIVOT = 1e-11


def assembled(values: Floats, rows: Indices, columns: Indices, shape: tuple[int, int]) -> Matrix:
    """The three arrays are broadcast together. Values at one place add up."""
    values, rows, columns = np.broadcast_arrays(values, rows, columns)
    kept = values != 0
    values, rows, columns = values[kept], rows[kept], columns[kept]
    size = shape[0] * shape[1]
    if size <= _MOST_DENSE:
        return np.bincount(rows * shape[1] + columns, values, size).astype(float).reshape(shape)
    from scipy.sparse import csr_array

    return csr_array((values, (rows, columns)), shape=shape)


def like(matrix: Matrix, dense: Floats) -> Matrix:
    """A dense matrix in the form of another, so that their products keep that form."""
    return dense if isinstance(matrix, np.ndarray) else type(matrix)(dense)


def factorised(matrix: Matrix) -> Solver | None:
    """None unless the matrix is positive definite."""
    diagonal = matrix.diagonal()
    if not (diagonal > 0).all():
        return None
    try:
        solver, pivots = (_dense if isinstance(matrix, np.ndarray) else _sparse)(matrix)
    except (np.linalg.LinAlgError, RuntimeError):
        return None
    return solver if (pivots > _LEAST_PIVOT * diagonal).all() else None


def _dense(matrix: Floats) -> tuple[Solver, Floats]:
    lower = np.linalg.cholesky(matrix)
    # Inverted as an upper triangle, which takes no exchange of rows.
    inverse = np.linalg.inv(lower.T)
    return lambda loads: inverse @ (inverse.T @ loads), lower.diagonal() ** 2


def _sparse(matrix: Matrix) -> tuple[Solver, Floats]:
    from scipy.sparse import csc_matrix
    from scipy.sparse.linalg import splu

    columns = matrix.tocsc()
    # SuperLU takes 32-bit indices only.
    indices = (columns.indices.astype(np.intc), columns.indptr.astype(np.intc))
    factors = splu(
        csc_matrix((columns.data, *indices), shape=matrix.shape),
        permc_spec="MMD_AT_PLUS_A",
        diag_pivot_thresh=0.0,
        options={"SymmetricMode": True},
    )
    if (factors.perm_r != factors.perm_c).any():
        raise np.linalg.LinAlgError("a pivot is zero")
    return factors.solve, factors.U.diagonal()[factors.perm_c]
