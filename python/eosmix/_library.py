"""The C interface of eosmix.h, through ctypes, which lets other threads run during each call."""

import atexit
import ctypes
import logging
from ctypes import POINTER, c_char_p, c_double, c_int, c_int32, c_int64, c_size_t, c_void_p
from pathlib import Path

PREFIX = Path(__file__).resolve().parent
INPUT, OUTPUT, GUESS = range(3)


class Error(Exception):
    """A deck or a call that the library has refused, with its message."""


class CallError(Error, ValueError):
    """Inputs or outputs that make no sense."""


class DeckError(Error):
    """A fault in a deck, or in a file or a plugin that it needs."""


class UnavailableError(Error):
    """Something that the material cannot give."""


def _fields(kind: type, names: str) -> list[tuple[str, type]]:
    return [(name, kind) for name in names.split()]


class Options(ctypes.Structure):
    _fields_ = [("size", c_size_t), *_fields(c_char_p, "units temperature_unit directory")]


class Array(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        *_fields(c_int32, "role quantity"),
        ("data", c_void_p),
        *_fields(c_int64, "zone_stride component_stride"),
    ]


class Info(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        *_fields(c_char_p, "name type"),
        ("component_count", c_int64),
        ("component_names", POINTER(c_char_p)),
        ("mass_fractions", POINTER(c_double)),
        *_fields(c_double, "density_min density_max temperature_min temperature_max"),
        *_fields(c_double, "molar_mass atomic_number reference_density"),
        *_fields(c_int32, "has_entropy has_parts has_own_parts separate_temperatures"),
        *_fields(c_char_p, "units temperature_unit"),
        ("is_consistent", c_int32),
        *_fields(c_double, "critical_temperature critical_pressure critical_density"),
    ]


class Nodes(ctypes.Structure):
    _fields_ = [
        ("size", c_size_t),
        *_fields(c_int64, "density_count temperature_count"),
        *_fields(POINTER(c_double), "rho T p e s a"),
    ]


Take = ctypes.CFUNCTYPE(None, c_char_p, POINTER(c_double), c_int64)
Log = ctypes.CFUNCTYPE(None, c_void_p, c_int32, c_char_p)


def _load(name: str, functions: dict[str, list[type]]) -> ctypes.CDLL:
    path = next(PREFIX.glob(f"lib*/**/{name}"), None)
    if path is None:
        raise ImportError(f"{PREFIX} lacks {name}; install the package with pip")
    library = ctypes.CDLL(str(path))
    for function, arguments in functions.items():
        getattr(library, f"eosmix_{function}").argtypes = arguments
    return library


c = _load(
    "libeosmix.so.1",
    {
        "deck_open": [c_char_p, c_void_p, c_void_p],
        "deck_open_text": [c_char_p, c_void_p, c_void_p],
        "deck_close": [c_void_p],
        "deck_name": [c_void_p, c_int64, c_void_p],
        "material_open": [c_void_p, c_char_p, c_void_p],
        "material_close": [c_void_p],
        "material_get_info": [c_void_p, c_void_p],
        "material_get_table": [c_void_p, c_void_p],
        "evaluate": [c_void_p, c_int64, c_void_p, c_int64],
        "explain": [c_void_p, c_int64, c_void_p, c_int64, c_char_p, c_int64],
        "unit_in_si": [c_void_p, c_int32, c_void_p],
        "log_to": [c_void_p, c_void_p, c_int32],
    },
)
c.eosmix_last_error.restype = c.eosmix_version.restype = c_char_p
curves = _load(
    "libeosmix_curves.so",
    {
        "trace": [c_void_p, c_char_p, c_void_p, c_int64, c_void_p, c_int64, c_int, Take],
        "trace_dome": [c_void_p, c_void_p, c_int64, Take],
    },
)


def text(raw: bytes) -> str:
    return raw.decode(errors="replace")


def c_string(words: str) -> bytes:
    if "\0" in words:
        raise CallError(f"a NUL stands in {words[:40]!r}")
    return words.encode(errors="surrogateescape")


def checked(code: int) -> int:
    """The code of a call, unless that is an error."""
    if code < 0:
        kind = {-1: CallError, -2: DeckError, -3: UnavailableError}.get(code, Error)
        raise kind(text(c.eosmix_last_error()))
    return code


def version() -> str:
    return text(c.eosmix_version())


def _log(_context: int, level: int, message: bytes) -> None:
    logging.getLogger("eosmix").log(logging.DEBUG + 10 * level, "%s", text(message))


_log_function = Log(_log)
c.eosmix_log_to(_log_function, None, 0)
atexit.register(c.eosmix_log_to, None, None, 4)  # by then the interpreter takes no call
