import logging
import multiprocessing
import pickle

import numpy as np
import pytest
from numpy.testing import assert_allclose

import eosmix


def test_a_path_a_string_and_a_dict_are_the_same_deck(tmp_path):
    text = 'materials.air = {model = "ideal_gas", gamma = 1.5, cv = "1 kJ/(kg K)"}'
    (tmp_path / "a=b.toml").write_text(text)
    keys = {"model": "ideal_gas", "gamma": np.float64(1.5), "cv": np.int64(1000)}
    path = tmp_path / "a=b.toml"
    for source in (text, path, str(path), {"materials": {"air": keys}}):
        deck = eosmix.Deck(source)
        assert list(deck) == ["air"]
        assert deck["air"].evaluate(rho=1, T=2).p == 1000


def test_units_are_the_callers(fluids, fluids_path):
    air = eosmix.Deck(fluids_path, units="cgs", temperature_unit="eV")["air"]
    si = fluids["air"].evaluate(rho=1, T=air.unit_in_si("T"))
    assert_allclose(air.evaluate(rho=1e-3, T=1).p, 10 * si.p)
    assert_allclose(air.unit_in_si("T"), 11604.518)


def test_a_bad_deck_or_name_raises_with_the_librarys_message(fluids):
    with pytest.raises(eosmix.DeckError, match="gamma = 0.9 must be greater than 1"):
        eosmix.Deck({"materials": {"a": {"model": "ideal_gas", "gamma": 0.9, "cv": 1}}})
    with pytest.raises(eosmix.DeckError, match="absent.toml"):
        eosmix.Deck("absent.toml")
    with pytest.raises(eosmix.DeckError, match="no deck"):
        eosmix.Deck({"materials": {"a": {"model": None}}})
    with pytest.raises(KeyError, match='did you mean "water"'):
        fluids["watr"]
    with pytest.raises(eosmix.UnavailableError, match="not a table"):
        fluids["air"].table()


def test_the_librarys_log_goes_to_logging(caplog):
    with caplog.at_level(logging.INFO, "eosmix"):
        eosmix.Deck('materials.gas = {model = "ideal_gas", gamma = 2, cv = 1}')
    assert [(each.name, each.levelname) for each in caplog.records][-1] == ("eosmix", "INFO")
    assert "making it with ideal_gas" in caplog.text


def pressure(material):
    return float(material.evaluate(rho=0.9, e=1.3e10).p)


def test_materials_and_results_reach_another_process(fluids_path, monkeypatch, tmp_path):
    monkeypatch.chdir(fluids_path.parent)
    sources = (fluids_path.name, fluids_path.read_text())
    materials = [eosmix.Deck(source, units="cgs")["water_air"] for source in sources]
    monkeypatch.chdir(tmp_path)
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(pressure, materials) == [pressure(materials[0])] * 2
    result = pickle.loads(pickle.dumps(materials[0].evaluate(rho=[0.9, -1], e=1.3e10)))
    assert result.p[0] == pressure(materials[0])
    assert "density" in result.reason(1)
