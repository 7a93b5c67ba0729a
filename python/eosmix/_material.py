"""A model or a mixture of a deck."""

import ctypes
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._call import Arrays, Call, as_doubles, zone_shape
from ._library import GUESS, INPUT, OUTPUT, CallError, Info, Nodes, Take, c, checked, curves, text
from ._quantities import GUESSES, INTEGERS, NUMBERS, PER_COMPONENT, component_columns, known
from ._result import Result, Status

if TYPE_CHECKING:
    from ._deck import Deck

Output = str | Iterable[str]
USUAL_OUTPUT = "rho,T,p,e,c"


@dataclass(frozen=True)
class Table:
    """The nodes of a tabulated material, in the deck's units. `p[j, i]` is at `T[j]`, `rho[i]`."""

    rho: NDArray[np.float64]
    T: NDArray[np.float64]
    p: NDArray[np.float64]
    e: NDArray[np.float64]
    s: NDArray[np.float64] | None = None
    a: NDArray[np.float64] | None = None


class Material:
    """A model or a mixture, as `deck[name]` gives it. Many threads may use one at once.

    Attributes, in the deck's units:
        name, type: its name in the deck, and its model or rule.
        components: the names of a mixture's components, in the order of the last axis of `y`.
        mass_fractions: the deck's, or None.
        rho_range, T_range: where the model holds.
        molar_mass, reference_density: None where unknown.
        critical_point: a dict of `T`, `p` and `rho`, or None without a dome.
        units, temperature_unit: of every number that goes in or comes out.
    """

    def __init__(self, deck: "Deck", handle: int) -> None:
        self._deck = deck
        self._handle = handle
        weakref.finalize(self, c.eosmix_material_close, handle).atexit = False
        info = Info(ctypes.sizeof(Info))
        checked(c.eosmix_material_get_info(handle, ctypes.byref(info)))
        count = info.component_count
        self.name = text(info.name)
        self.type = text(info.type)
        self.components = tuple(text(info.component_names[k]) for k in range(count))
        self.mass_fractions: tuple[float, ...] | None = (
            tuple(info.mass_fractions[:count]) if info.mass_fractions else None
        )
        self.rho_range: tuple[float, float] = (info.density_min, info.density_max)
        self.T_range: tuple[float, float] = (info.temperature_min, info.temperature_max)
        self.molar_mass: float | None = info.molar_mass or None
        self.reference_density: float | None = info.reference_density or None
        self.critical_point: dict[str, float] | None = None
        if info.critical_temperature > 0:
            top = (info.critical_temperature, info.critical_pressure, info.critical_density)
            self.critical_point = dict(zip(("T", "p", "rho"), top, strict=True))
        self.units = text(info.units)
        self.temperature_unit = text(info.temperature_unit)
        self._columns = component_columns(self.components)

    def __reduce__(self) -> tuple[Any, ...]:
        return self._deck.__getitem__, (self.name,)

    def __repr__(self) -> str:
        return f"<eosmix.Material {self.name!r}: {self.type}>"

    def evaluate(
        self,
        *,
        output: Output = USUAL_OUTPUT,
        guess: Mapping[str, ArrayLike] | None = None,
        out: Result | None = None,
        **inputs: ArrayLike | None,
    ) -> Result:
        """Evaluate zones of any shape. The inputs broadcast, and float64 arrays are not copied.

        Args:
            inputs: `rho` with one of `e`, `T`, `p` and `s`; or `p` with one of `T`, `e`, `s` and
                `h`. For two temperatures, `rho`, `e` and `e_electron`; or `rho` or `p` with `T_ion`
                and `T_electron`. A mixture also takes `y` (by mass) or `x` (by mole), with the
                components last. Conserved variables are `partial_rho` and `rho_e`. Under rule
                "pressure" there are `e_k`, `partial_e` and `T_k`.
            output: names, as a list or between commas: the command's columns, like "p,T,c" or
                "rho_water". For all components at once, `alpha`, `rho_k`, `p_k`, `e_k`, `T_k`,
                `x_vapour_k`, `c_k`, `cv_k` and `gruneisen_k`.
            guess: an earlier result, or a dict of `rho`, `T`, `p`, `rho_k`, `T_k`, `T_ion` and
                `T_electron`. A bad guess costs time, never the answer.
            out: an earlier result of the same shape, whose arrays are written again.

        Raises:
            CallError, UnavailableError: for the call as a whole. A bad zone raises nothing.
        """
        count = len(self.components)
        given = as_doubles({k: v for k, v in inputs.items() if v is not None}, count)
        if isinstance(guess, Result):
            guess = {name: guess[name] for name in GUESSES if name in guess and name not in given}
        guesses = as_doubles(guess or {}, count)
        shape = zone_shape(given, guesses)
        names = output.split(",") if isinstance(output, str) else output
        asked = [known(name.strip(), [*NUMBERS, *self._columns]) for name in names]
        outputs: Arrays = {}
        for name in [*asked, "status"]:
            name = self._columns.get(name, (name,))[0]
            own_shape = (*shape, max(count, 1)) if name in PER_COMPONENT else shape
            if name not in outputs:
                outputs[name] = _storage(name, own_shape, out)
        call = Call(shape, {INPUT: given, OUTPUT: outputs, GUESS: guesses})
        if call.run(self._handle) > Status.unstable:
            failed = outputs["status"] > Status.unstable
            for name in outputs.keys() - {"status"}:
                outputs[name][failed] = 0 if name in INTEGERS else np.nan
        for name in asked:
            if name in self._columns:
                array, k = self._columns[name]
                outputs[name] = outputs[array][..., k]
        return Result(outputs, self, given)

    def isotherm(
        self,
        through: Mapping[str, ArrayLike],
        rho: ArrayLike | None = None,
        output: Output = USUAL_OUTPUT,
    ) -> Result:
        """The states at these densities and the temperature of one, like `{"p": 1e5, "T": 300}`.

        That state may have mass fractions `y`. The densities default to 101 from half its own to
        twice it. A point that the curve does not reach has the status `no_solution`.
        """
        return self._trace("isotherm", through, rho, False, output)

    def isentrope(
        self,
        through: Mapping[str, ArrayLike],
        rho: ArrayLike | None = None,
        output: Output = USUAL_OUTPUT,
    ) -> Result:
        """Like `isotherm`, at the entropy of the state."""
        return self._trace("isentrope", through, rho, False, output)

    def hugoniot(
        self,
        through: Mapping[str, ArrayLike],
        rho: ArrayLike | None = None,
        output: Output = USUAL_OUTPUT,
        *,
        up: ArrayLike | None = None,
    ) -> Result:
        """The states behind shocks into one at rest, by density or by particle velocity `up`.

        The result has `up` and the shock velocity `Us` too. See `isotherm` for the rest; here the
        default is 101 velocities, up to twice the state's sound speed.
        """
        if rho is not None and up is not None:
            raise CallError("give a Hugoniot's points as rho or as up, not both")
        return self._trace("hugoniot", through, up if rho is None else rho, rho is None, output)

    def saturation(self, T: ArrayLike | None = None) -> Result:
        """The vapour dome at these temperatures; by default, from 0.35 of the critical one up.

        The result has `T`, `p`, and `rho`, `e` and `s` with the endings `_liquid` and `_vapour`.
        """
        arrays = _curve(T, lambda *rest: curves.eosmix_trace_dome(self._handle, *rest))
        return Result(arrays | {"status": arrays["status"].astype(np.int32)})

    def table(self) -> Table:
        """The nodes, as the file has them. Raises UnavailableError for any other model."""
        nodes = Nodes(ctypes.sizeof(Nodes))
        checked(c.eosmix_material_get_table(self._handle, ctypes.byref(nodes)))
        shapes = {"rho": (nodes.density_count,), "T": (nodes.temperature_count,)}
        whole = shapes["T"] + shapes["rho"]
        return Table(
            **{
                name: np.ctypeslib.as_array(pointer, shapes.get(name, whole))
                / self.unit_in_si(name)
                for name in ("rho", "T", "p", "e", "s", "a")
                if (pointer := getattr(nodes, name))
            }
        )

    def unit_in_si(self, quantity: str) -> float:
        """What 1 of a quantity, like "p", is in SI."""
        unit = ctypes.c_double()
        checked(c.eosmix_unit_in_si(self._handle, NUMBERS[known(quantity)], ctypes.byref(unit)))
        return unit.value

    def _explain(self, inputs: Arrays, shape: tuple[int, ...], zone: Sequence[int]) -> str:
        return Call(shape, {INPUT: inputs}).explain(self._handle, zone)

    def _trace(
        self,
        kind: str,
        through: Mapping[str, ArrayLike],
        points: ArrayLike | None,
        by_velocity: bool,
        output: Output,
    ) -> Result:
        state = {k: v.copy() for k, v in as_doubles(through, len(self.components)).items()}
        if zone_shape(state) != () or state.keys() & {"x", "partial_rho"}:
            raise CallError("a curve goes through one state, whose composition is given as y")
        start = Call((), {INPUT: state})
        entries = start.list_at(())

        def trace(data: int | None, count: int, take: Any) -> Any:
            return curves.eosmix_trace(
                self._handle, kind.encode(), entries, len(entries), data, count, by_velocity, take
            )

        inputs = _curve(points, trace)
        velocities = {name: inputs.pop(name) for name in ("up", "Us") if name in inputs}
        if "y" in state:
            inputs["y"] = state["y"]
        result = self.evaluate(output=output, guess=None, out=None, **inputs)
        if "e" in inputs:  # a point that the curve does not reach has been given none
            result.status[np.isnan(inputs["e"])] = Status.no_solution
        return Result(velocities | dict(result))


def _storage(name: str, shape: tuple[int, ...], out: Result | None) -> NDArray[Any]:
    kind = np.int32 if name in INTEGERS else np.float64
    if out is None or name not in out:
        return np.empty(shape, kind)
    array = out[name]
    if array.shape != shape or array.dtype != kind or not array.flags.writeable:
        raise CallError(f"{name} of `out` must be writeable {kind.__name__}, of the shape {shape}")
    return array


def _curve(points: ArrayLike | None, trace: Callable[..., int]) -> Arrays:
    """What trace(data, count, take) gives, in the shape of the points."""
    arrays: Arrays = {}
    own = None if points is None else as_doubles({"rho": points}, 0)["rho"].copy()

    def take(name: bytes, values: Any, count: int) -> None:
        arrays[text(name)] = np.array(values[:count], np.float64)

    if trace(*((None, 0) if own is None else (own.ctypes.data, own.size)), Take(take)) < 0:
        raise CallError(list(arrays)[-1])
    return {name: array.reshape(-1 if own is None else own.shape) for name, array in arrays.items()}
