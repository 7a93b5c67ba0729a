"""Decks, from a file, a string or a dict."""

import ctypes
import functools
import itertools
import os
import weakref
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
import tomli_w

from ._library import DeckError, Options, c, c_string, checked, text
from ._material import Material


class Deck(Mapping[str, Material]):
    """The materials and mixtures of a deck, by name. All are checked and loaded at once.

    A deck or a material that is pickled carries the deck's path or text. The other process opens
    that again, once, so it needs the same files.

    Args:
        source: a file's path; or the deck itself, as TOML or as a dict of the same tables. A string
            is a path, unless it names no file and has a "=" or a line break.
        units: "SI", "cgs", "sesame" or "mbar", for all numbers in calls. Default: the deck's.
        temperature_unit: "K", "eV" or "keV".
        directory: what the paths of a string or a dict are relative to. Default: the working one.

    Raises:
        DeckError: with the place and the cause of the first fault.
    """

    def __init__(
        self,
        source: str | os.PathLike[str] | Mapping[str, Any],
        units: str | None = None,
        temperature_unit: str = "K",
        directory: str | os.PathLike[str] = ".",
    ) -> None:
        if isinstance(source, Mapping):
            source, is_file = _as_toml(source), False
        else:
            is_file = not isinstance(source, str) or not {"=", "\n"} & set(source)
            is_file = is_file or os.path.isfile(source)
        folder = os.path.abspath(directory)
        options = Options(
            ctypes.sizeof(Options), *map(c_string, (units or "", temperature_unit, folder))
        )
        handle = ctypes.c_void_p()
        opener = c.eosmix_deck_open if is_file else c.eosmix_deck_open_text
        checked(opener(c_string(os.fspath(source)), ctypes.byref(options), ctypes.byref(handle)))
        weakref.finalize(self, c.eosmix_deck_close, handle).atexit = False
        self._handle = handle
        self._names = list(_names_in(handle))
        self._open: weakref.WeakValueDictionary[str, Material] = weakref.WeakValueDictionary()
        path = Path(source).absolute() if is_file else None
        # The last tells a file from an earlier one of the same name.
        self._recipe = (path or source, units, temperature_unit, folder, path and _stamp(path))

    def __getitem__(self, name: str) -> Material:
        material = self._open.get(name)
        if material is None:
            handle = ctypes.c_void_p()
            code = c.eosmix_material_open(self._handle, c_string(str(name)), ctypes.byref(handle))
            if code < 0 and name not in self._names:
                raise KeyError(text(c.eosmix_last_error()))
            checked(code)
            material = self._open[name] = Material(self, handle.value or 0)
        return material

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)

    def __reduce__(self) -> tuple[Any, ...]:
        return _reopen, self._recipe

    def __repr__(self) -> str:
        return f"<eosmix.Deck of {', '.join(self)}>"


@functools.lru_cache(maxsize=8)
def _reopen(source: Path | str, units: str | None, unit: str, folder: str, _stamp: object) -> Deck:
    return Deck(source, units, unit, folder)


def _stamp(path: Path) -> int:
    return path.stat().st_mtime_ns


def _names_in(handle: ctypes.c_void_p) -> Iterator[str]:
    name = ctypes.c_char_p()
    for index in itertools.count():
        checked(c.eosmix_deck_name(handle, index, ctypes.byref(name)))
        if name.value is None:
            return
        yield text(name.value)


def _as_toml(deck: Mapping[str, Any]) -> str:
    def plain(value: Any) -> Any:
        if isinstance(value, Mapping):
            return {key: plain(each) for key, each in value.items()}
        if isinstance(value, list | tuple):
            return [plain(each) for each in value]
        if isinstance(value, np.ndarray | np.generic):
            return value.tolist()
        return os.fspath(value) if isinstance(value, os.PathLike) else value

    try:
        return tomli_w.dumps(plain(deck))
    except TypeError as error:
        raise DeckError(f"the dict is no deck: {error}") from None
