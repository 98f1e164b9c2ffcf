"""Takes a model in memory apart into arrays, with no loop over its entries in Python."""

import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error
from ._kinds import Dense, Dimod, Kind, Pairs, Sparse, Table
from ._labels import Label, in_order
from ._numbers import are_whole, as_array, check_real


@dataclass
class Terms:
    kind: Kind
    labels: Sequence[Label]
    rows: NDArray[np.integer]
    columns: NDArray[np.integer]
    values: NDArray[Any]
    linear: NDArray[Any] = field(default_factory=lambda: np.empty(0))
    offset: Any = 0
    spins: bool = False


def is_instance(value: object, module: str, name: str) -> bool:
    """Imports nothing: a value of a class means that its module is loaded."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def terms_of(model: Any) -> Terms:
    if is_instance(model, "dimod", "BinaryQuadraticModel"):
        return _of_dimod(model)
    # Before dicts, since one of SciPy's formats is one.
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(model):
        return _of_sparse(model)
    if isinstance(model, Mapping):
        return _of_dict(model)
    if is_instance(model, "pandas", "DataFrame"):
        return _of_table(model)
    if isinstance(model, tuple) and model and isinstance(model[0], Mapping):
        raise TypeError(
            "the model is a tuple; for (Q, offset) pass qpro.Problem(Q, offset=offset, sense=...), "
            "and for (h, J) dimod.BinaryQuadraticModel.from_ising(h, J)"
        )
    if isinstance(model, list | tuple) or hasattr(model, "__array__"):
        return _of_dense(model)
    raise TypeError(
        f"a {type(model).__name__} is no QUBO; give a NumPy array, a SciPy sparse matrix, a dict "
        "of pairs, a dimod BinaryQuadraticModel, a qpro.Problem or a path"
    )


def _side_of(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise Error(f"the matrix must be square, but its shape is {shape}")
    return shape[0]


def _of_dimod(model: Any) -> Terms:
    # dimod's own sort looks up each label, even where they are in order already.
    vectors = model.to_numpy_vectors(sort_labels=False, return_labels=True)
    linear, (rows, columns, values), offset, found = vectors
    labels = list(found)
    with suppress(TypeError):
        labels = sorted(found)
    if labels != found:
        position = dict(zip(labels, range(len(labels)), strict=True))
        moved = np.fromiter(map(position.__getitem__, found), np.uint32, len(found))
        linear, rows, columns = linear[np.argsort(moved)], moved[rows], moved[columns]
    spins = model.vartype.name == "SPIN"
    return Terms(Dimod(), tuple(labels), rows, columns, values, linear, offset, spins)


def _of_sparse(model: Any) -> Terms:
    side = _side_of(model.shape)
    entries = model.tocoo()
    kind = Sparse(are_whole(entries.data), type(model))
    return Terms(kind, range(side), entries.row, entries.col, entries.data)


def _of_dense(model: Any) -> Terms:
    if isinstance(model, list | tuple):
        for at, row in enumerate(model):
            if hasattr(row, "__len__") and len(row) != len(model):
                raise Error(
                    f"the matrix must be square, but it has {len(model)} rows "
                    f"and row {at} has length {len(row)}"
                )
    if is_instance(model, "numpy.ma", "MaskedArray") and np.ma.is_masked(model):
        raise Error("the matrix has masked entries; say what they are, as in matrix.filled(0)")
    matrix = as_array(model)
    side = _side_of(matrix.shape)
    check_real(matrix)
    rows, columns = np.divmod(np.flatnonzero(matrix != 0), max(side, 1))
    values = matrix[rows, columns]
    return Terms(Dense(are_whole(values)), range(side), rows, columns, values)


def _of_table(model: Any) -> Terms:
    _side_of(model.shape)
    if not (model.index.is_unique and model.index.equals(model.columns)):
        raise Error("the table's rows and columns must have the same distinct labels, in one order")
    # Columns of ints beside columns of floats would be rounded.
    terms = _of_dense(model.to_numpy(None if model.dtypes.nunique() <= 1 else object))
    terms.kind, terms.labels = Table(are_whole(terms.values)), tuple(model.index)
    return terms


def _of_dict(model: Mapping[Any, Any]) -> Terms:
    keys = list(model)
    if not all(issubclass(kind, tuple) for kind in set(map(type, keys))) or (
        set(map(len, keys)) - {2}
    ):
        key = next(key for key in keys if not isinstance(key, tuple) or len(key) != 2)
        raise Error(f"the key {key!r} is no pair of labels; a linear term's key is (u, u)")
    ends = list(chain.from_iterable(keys))
    labels = tuple(in_order(dict.fromkeys(ends)))
    position = dict(zip(labels, range(len(labels)), strict=True))
    indices = np.fromiter(map(position.__getitem__, ends), np.uint32, len(ends))
    values = as_array(list(model.values()))
    if values.ndim != 1:
        raise TypeError("coefficients must be real numbers, not sequences")
    return Terms(Pairs(are_whole(values)), labels, indices[::2], indices[1::2], values)
