"""What an evaluation or a curve gives."""

import enum
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._call import Arrays
from ._library import CallError

if TYPE_CHECKING:
    from ._material import Material


class Status(enum.IntEnum):
    """A zone's status. The first three have outputs."""

    ok = 0
    extrapolated = 1
    unstable = 2
    invalid_input = 3
    out_of_range = 4
    no_solution = 5
    not_converged = 6


class Result(Mapping[str, NDArray[Any]]):
    """An array for each output, and `status`: as attributes, and as a mapping.

    All have the zones' shape, and those of the components one more axis at the end. A zone that
    has failed has NaN outputs.
    """

    status: NDArray[np.int32]

    def __init__(
        self, arrays: Arrays, material: "Material | None" = None, inputs: Arrays | None = None
    ) -> None:
        self._arrays = arrays
        self._material = material
        self._inputs = inputs
        vars(self).update(arrays)

    def __getattr__(self, name: str) -> NDArray[Any]:
        asked = ", ".join(vars(self).get("_arrays", ()))
        raise AttributeError(f'"{name}" was not asked for; this result has {asked}')

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __repr__(self) -> str:
        return f"Result({', '.join(f'{name}={array!r}' for name, array in self.items())})"

    @property
    def failed(self) -> NDArray[np.bool_]:
        """Which zones have no outputs."""
        return self.status > Status.unstable

    def reason(self, index: int | tuple[int, ...] | None = None) -> str:
        """Why the zone at this index has its status; by default, the first of the worst status.

        The zone is evaluated again, so its inputs must not have been changed.
        """
        shape = self.status.shape
        if index is None:
            index = tuple(map(int, np.unravel_index(np.argmax(self.status), shape)))
        if np.ndim(self.status[index]) > 0:
            raise CallError(f"{index} is no single zone of the shape {shape}")
        if self._material is None or self._inputs is None:
            return Status(int(self.status[index])).name
        zone = [int(i) % size for i, size in zip(np.atleast_1d(index), shape, strict=True)]
        return self._material._explain(self._inputs, shape, zone)
