import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import eosmix

NITROGEN = """[materials.n2]
model = "peng_robinson"
T_critical = 126.2
p_critical = 3.39e6
acentric_factor = 0.038
molar_mass = 0.028014
cv_ideal = 2.5
"""


def test_the_curves_of_an_ideal_gas_have_their_closed_forms(gas):
    state = {"rho": 1, "p": 1e5}
    rho = np.array([1.5, 2, 4.5])
    assert_allclose(gas.isotherm(state, rho).p, 1e5 * rho)
    assert_allclose(gas.isentrope(state, rho).p, 1e5 * rho**1.5)
    shock = gas.hugoniot(state, rho)
    assert_allclose(shock.p, 1e5 * (5 * rho - 1) / (5 - rho))
    assert_allclose(shock.Us * shock.up, shock.p - 1e5)
    assert_allclose(gas.hugoniot(state, up=shock.up).rho, rho)
    beyond = gas.hugoniot(state, [2, 6])
    assert_array_equal(beyond.status, [0, eosmix.Status.no_solution])
    assert np.isnan(beyond.p[1])


@pytest.mark.parametrize("kind", ["isotherm", "isentrope", "hugoniot"])
def test_a_curve_has_the_bits_of_the_command(fluids, fluids_path, command, kind):
    state = ("p=1e6", "T=300", "y_water=0.9", "y_air=0.1")
    theirs = command("curve", fluids_path, "water_air", kind, *state)
    ours = getattr(fluids["water_air"], kind)({"p": 1e6, "T": 300, "y": [0.9, 0.1]})
    assert theirs.keys() == ours.keys() - {"status"}
    for name, values in theirs.items():
        assert_array_equal(ours[name], values)


def test_the_dome_has_the_bits_of_the_command_and_ends_at_the_critical_point(tmp_path, command):
    (tmp_path / "n2.toml").write_text(NITROGEN)
    nitrogen = eosmix.Deck(NITROGEN)["n2"]
    for name, values in command("curve", tmp_path / "n2.toml", "n2", "saturation").items():
        assert_array_equal(nitrogen.saturation()[name], values)
    assert_allclose(nitrogen.critical_point["T"], 126.2, rtol=1e-4)
    assert_array_equal(nitrogen.saturation([100, 200]).failed, [False, True])


def test_a_curve_that_makes_no_sense_says_why(gas):
    with pytest.raises(eosmix.CallError, match="the state has no solution"):
        gas.isentrope({"rho": -1, "T": 300})
    with pytest.raises(eosmix.CallError, match="one state"):
        gas.isotherm({"rho": [1, 2], "T": 300})
    with pytest.raises(eosmix.Error, match="dome"):
        gas.saturation()


def test_a_tables_nodes_are_in_the_callers_units(source):
    keys = {"model": "sesame", "file": "ascii_1.ses"}
    deck = eosmix.Deck({"materials": {"t": keys}}, "mbar", directory=source / "tests/released")
    nodes = deck["t"].table()
    found = deck["t"].evaluate(rho=nodes.rho[1:], T=nodes.T[:, None])
    assert_allclose([found.p, found.e], [nodes.p[:, 1:], nodes.e[:, 1:]], rtol=1e-12)


def test_the_example_draws_its_picture_and_meets_woods_formula(source, tmp_path):
    script = source / "examples/python/phase_diagram.py"
    printed = subprocess.check_output([sys.executable, script], cwd=tmp_path, text=True)
    assert float(printed.splitlines()[0].split()[-1]) < 1e-12
    assert (tmp_path / "phase_diagram.png").read_bytes().startswith(b"\x89PNG")
