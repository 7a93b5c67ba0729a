"""NumPy's arrays as the library's: broadcast, and used where they lie."""

import ctypes
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Array, CallError, c, checked, text
from ._quantities import NUMBERS, PER_COMPONENT, known

Arrays = dict[str, NDArray[Any]]


def as_doubles(given: Mapping[str, ArrayLike], components: int) -> Arrays:
    """Arrays of float64, which are copies only where they were none."""
    arrays: Arrays = {}
    for name, values in given.items():
        known(name)
        try:
            if np.iscomplexobj(values):
                raise TypeError("it is complex")
            if isinstance(values, np.ma.MaskedArray):
                values = np.ma.filled(values.astype(np.float64), np.nan)
            array = np.require(np.asarray(values, np.float64), requirements="A")
        except (TypeError, ValueError) as error:
            raise CallError(f"{name} is no array of real numbers: {error}") from None
        if name in PER_COMPONENT and components > 0 and array.shape[-1:] != (components,):
            raise CallError(
                f"{name} has the shape {array.shape}; its last axis must have the"
                f" {components} components"
            )
        arrays[name] = np.atleast_1d(array) if name in PER_COMPONENT else array
    return arrays


def zone_shape(*groups: Arrays) -> tuple[int, ...]:
    """That to which all the arrays broadcast, without the components."""
    shapes = [
        (name, array.shape[:-1] if name in PER_COMPONENT else array.shape)
        for group in groups
        for name, array in group.items()
    ]
    try:
        return np.broadcast_shapes(*(shape for _, shape in shapes))
    except ValueError:
        listed = ", ".join(f"{name} {shape}" for name, shape in shapes)
        raise CallError(f"the zones' shapes do not broadcast: {listed}") from None


class Call:
    """The arrays of one evaluation, by role."""

    def __init__(self, shape: tuple[int, ...], roles: Mapping[int, Arrays]) -> None:
        self._shape = shape
        self._views = [
            np.broadcast_to(array, shape + array.shape[-1:] if name in PER_COMPONENT else shape)
            for arrays in roles.values()
            for name, array in arrays.items()
        ]
        self._keys = [(role, NUMBERS[name]) for role, arrays in roles.items() for name in arrays]

    def list_at(self, index: Sequence[int], axis: int | None = None) -> "ctypes.Array[Array]":
        """The library's list of the arrays, for a run of zones from this one along an axis."""
        entries = (Array * len(self._views))()
        for n, view in enumerate(self._views):
            entries[n] = Array(
                ctypes.sizeof(Array),
                *self._keys[n],
                view.ctypes.data + sum(i * s for i, s in zip(index, view.strides, strict=False)),
                0 if axis is None else view.strides[axis],
                view.strides[-1] if view.ndim > len(self._shape) else 0,
            )
        return entries

    def run(self, material: int) -> int:
        """Evaluates all zones, and returns their greatest status."""
        worst = 0
        for index, axis, count in self._runs():
            entries = self.list_at(index, axis)
            worst = max(worst, checked(c.eosmix_evaluate(material, count, entries, len(entries))))
        return worst

    def explain(self, material: int, index: Sequence[int]) -> str:
        entries = self.list_at(index)
        reason = ctypes.create_string_buffer(1024)
        checked(c.eosmix_explain(material, 0, entries, len(entries), reason, len(reason)))
        return text(reason.value)

    def _runs(self) -> Iterator[tuple[tuple[int, ...], int | None, int]]:
        """A call takes the longest group of axes that every array walks with one stride."""
        shape = self._shape
        if math.prod(shape) <= 1:
            yield (), None, math.prod(shape)
            return
        groups: list[list[int]] = []
        for axis in (axis for axis, size in enumerate(shape) if size > 1):
            if groups and all(
                view.strides[groups[-1][-1]] == view.strides[axis] * shape[axis]
                for view in self._views
            ):
                groups[-1].append(axis)
            else:
                groups.append([axis])
        inner = max(reversed(groups), key=lambda group: math.prod(shape[a] for a in group))
        count = math.prod(shape[axis] for axis in inner)
        for index in np.ndindex(*(1 if a in inner else size for a, size in enumerate(shape))):
            yield index, inner[-1], count
