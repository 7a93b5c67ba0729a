import doctest
import re
import threading
import tracemalloc

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import eosmix
from eosmix import Status, _quantities


def test_the_docstring_holds():
    assert doctest.testmod(eosmix) == (0, 3)


def test_every_quantity_of_the_header_has_a_name(source):
    header = (source / "capi/include/eosmix/eosmix.h").read_text()
    block = header[header.index("enum eosmix_quantity") : header.index("eosmix_is_per_component")]
    numbers = {name.lower(): int(n) for name, n in re.findall(r"EOSMIX_(\w+) = (\d+)", block)}
    assert sorted(numbers.values()) == list(_quantities.NUMBERS.values())
    for name, number in _quantities.NUMBERS.items():
        assert numbers.get(name.lower(), number) == number


def test_the_bits_are_those_of_the_command(fluids, fluids_path, command):
    output = "p,T,c,s,a,cv,cp,gruneisen,h,g,bulk_modulus,c_frozen,rho_air,alpha_water,c_air,cv_air"
    state = ("rho=900", "e=1.3e6", "y_water=0.999", "y_air=0.001")
    theirs = command("eval", fluids_path, "water_air", *state, "--output", output)
    ours = fluids["water_air"].evaluate(rho=900, e=1.3e6, y=[0.999, 0.001], output=output)
    assert {name: ours[name] for name in theirs} == {k: v[0] for k, v in theirs.items()}
    assert len(theirs) == 16
    assert ours.rho_air == ours.rho_k[1]


@pytest.mark.parametrize("pair", ["rho e", "rho T", "rho p", "rho s", "p T", "p e", "p s", "p h"])
def test_every_pair_gives_the_state(gas, pair):
    state = gas.evaluate(rho=2, T=300, output="rho,T,p,e,s,h")
    found = gas.evaluate(**{name: state[name] for name in pair.split()})
    assert_allclose([found.rho, found.T, found.p, found.e], [2, 300, 3e5, 3e5], rtol=1e-10)


def test_two_temperatures_conserved_variables_and_component_energies(gas, fluids):
    plasma = gas.evaluate(rho=1, e=1e6, e_electron=3e5, output=["T_ion", "T_electron"])
    assert_allclose([plasma.T_ion, plasma.T_electron], [2800, 400])
    y = np.array([0.9, 0.1])
    state = fluids["water_air"].evaluate(p=1e6, T=400, y=y, output="rho,e,e_k")
    conserved = fluids["water_air"].evaluate(partial_rho=y * state.rho, rho_e=state.rho * state.e)
    frozen = fluids["water_air_frozen"].evaluate(rho=state.rho, e_k=state.e_k, y=y, output="p")
    assert_allclose([conserved.p, frozen.p], 1e6)


def test_inputs_of_any_shape_and_stride_broadcast(gas):
    random = np.random.default_rng(16)

    def drawn(shape):
        own = tuple(size if random.random() < 0.7 else 1 for size in shape)
        array = random.uniform(1, 9, [2 * size for size in own])
        if random.random() < 0.3:
            array = np.asarray(array, order="F")
        steps = random.choice([2, -2], len(own))
        view = array[tuple(slice(None, None, step) for step in steps)]
        return view.copy() if random.random() < 0.5 else view

    for _ in range(300):
        shape = random.integers(0, 5, random.integers(0, 5))
        rho, t = drawn(shape), drawn(shape[random.integers(0, 2) :])
        result = gas.evaluate(rho=rho, T=t, output="p")
        assert result.p.shape == result.status.shape == np.shape(rho * t)
        assert_allclose(result.p, 500 * rho * t, rtol=1e-14)


def test_components_are_the_last_axis(fluids):
    y = np.array([[0.9, 0.5, 0.1], [0.1, 0.5, 0.9]]).T
    mix = fluids["water_air"]
    grid = mix.evaluate(p=np.array([[1e5], [1e7]]), T=300, y=y, output="rho,rho_k")
    assert grid.rho_k.shape == (2, 3, 2)
    assert_allclose(1 / grid.rho, (y / grid.rho_k).sum(axis=-1))
    assert grid.rho[1, 2] == mix.evaluate(p=1e7, T=300, y=y[2]).rho


def test_strided_inputs_and_reused_outputs_take_no_memory(gas):
    table = np.full((100_000, 3), 2.0)
    first = gas.evaluate(rho=table[:, 0], T=table[::-1, 2], output="p")
    tracemalloc.start()
    again = gas.evaluate(rho=table[:, 0], T=table[::-1, 2], output="p", out=first)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert again.p is first.p
    assert peak < 100_000


def test_other_threads_run_during_a_call(gas):
    rho = np.ones(3_000_000)
    out = gas.evaluate(rho=rho, T=300, output="p")
    seen = False
    for _ in range(50):
        out.p[:] = 0
        call = {"rho": rho, "T": 300, "output": "p", "out": out}
        worker = threading.Thread(target=gas.evaluate, kwargs=call)
        worker.start()
        while worker.is_alive() and not seen:
            seen = out.p[0] > 0 and out.p[-1] == 0
        worker.join()
        if seen:
            break
    assert seen


def test_a_guess_saves_iterations_and_changes_no_answer(fluids_path):
    deck = fluids_path.read_text().replace(
        "[mixtures.pipeline]", '[mixtures.pipeline]\nsolver = "general"'
    )
    mix = eosmix.Deck(deck)["pipeline"]
    state = mix.evaluate(p=3e6, T=350, y=[0.3, 0.3, 0.4])
    zone = {"rho": state.rho, "e": state.e, "y": [0.3, 0.3, 0.4], "output": "p,T,rho_k,iterations"}
    cold = mix.evaluate(**zone)
    warm = mix.evaluate(**zone, guess=cold)
    assert warm.iterations < cold.iterations
    assert_allclose([warm.p, mix.evaluate(**zone, guess={"T": -1}).p], 3e6, rtol=1e-11)


def test_a_failed_zone_has_nan_a_status_and_a_reason(fluids):
    rho = np.ma.masked_equal([[900, -1], [900, 7]], 7)
    result = fluids["water_air"].evaluate(rho=rho, e=[[1.3e6], [-1e9]], output="p,rho_k")
    assert_array_equal(result.status, [[0, 3], [Status.no_solution, 3]])
    assert_array_equal(np.isnan(result.p), result.failed)
    assert np.isnan(result.rho_k[result.failed]).all()
    assert result.reason((0, -1)).startswith("invalid_input: the density is -1")
    assert result.reason().startswith("no_solution: ")
    assert result.reason((0, 0)) == "ok"
    assert fluids["air"].evaluate(rho=0, T=1).reason().startswith("invalid_input")
    with pytest.raises(IndexError):
        result.reason((2, 0))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        ({"rho": 1}, "cannot evaluate from density"),
        ({"rho": 1, "t": 1}, 'unknown quantity "t"'),
        ({"rho": 1, "T": 1, "output": "p,gruneissen"}, 'did you mean "gruneisen"'),
        ({"rho": [1, 2], "T": [1, 2, 3]}, "do not broadcast"),
        ({"rho": 1, "T": 1, "y": [[0.5], [0.5]]}, "last axis must have the 2 components"),
        ({"rho": "dense", "T": 1}, "rho is no array of real numbers"),
        ({"rho": 1j, "T": 1}, "complex"),
        ({"rho": 1, "T": 1, "guess": {"c": 1}}, "a guess must be one of"),
    ],
)
def test_a_bad_call_raises_with_its_cause(fluids, call, message):
    with pytest.raises(eosmix.CallError, match=message):
        fluids["water_air"].evaluate(**call)
