"""The C interface of curlscape/curlscape.h, through ctypes."""

from __future__ import annotations

import ctypes
import operator
import sys
import weakref
from collections.abc import Callable
from ctypes import byref, c_char_p, c_double, c_int32, c_size_t, c_void_p
from pathlib import Path
from typing import Any, SupportsIndex


class TooManyObjectsError(ValueError):
    """A region has room for more objects than one call lists."""


class SmallBufferError(RuntimeError):
    """A result needs more room than it was given."""


class Region(ctypes.Structure):
    _fields_ = (("center_x", c_double), ("center_z", c_double), ("extent", c_double))


class Grid(ctypes.Structure):
    _fields_ = (
        ("region", Region),
        ("columns", c_int32),
        ("rows", c_int32),
        ("south_first", c_int32),
    )


_POINTER = c_void_p
_TEXT = (_POINTER, c_size_t, _POINTER)
_POINTS = (_POINTER, _POINTER, c_size_t)
_FILL = (_POINTER, _POINTER, _POINTER, c_size_t)

# The arguments of each function that returns a status.
_SIGNATURES: dict[str, tuple[Any, ...]] = {
    "SetThreads": (c_int32,),
    "Presets": _TEXT,
    "LoadScene": (c_char_p, _POINTER),
    "ParseScene": (c_char_p, _POINTER),
    "Set": (_POINTER, c_char_p, c_char_p),
    "GetJson": (_POINTER, c_char_p, *_TEXT),
    "SceneToml": (_POINTER, *_TEXT),
    "Warnings": (_POINTER, *_TEXT),
    "SampleNoise": (*_POINTS, _POINTER, _POINTER),
    "SampleNoiseDouble": (*_POINTS, _POINTER, _POINTER),
    "SampleSurface": (*_POINTS, _POINTER, _POINTER, _POINTER),
    "SampleSurfaceDouble": (*_POINTS, _POINTER, _POINTER, _POINTER),
    "SampleSphere": (*_POINTS, _POINTER, _POINTER),
    "SampleWeather": (*_POINTS, c_double, _POINTER),
    "SampleFlow": (*_POINTS, c_double, _POINTER),
    "SampleFlowDouble": (*_POINTS, c_double, _POINTER),
    "FillHeights": _FILL,
    "FillNormals": (_POINTER, _POINTER, c_int32, _POINTER, c_size_t),
    "FillColors": _FILL,
    "FillMasks": _FILL,
    "MaskNames": (_POINTER, *_TEXT),
    "MeshSize": (_POINTER, c_int32, _POINTER, _POINTER),
    "BuildMesh": (_POINTER, _POINTER, c_int32, *[_POINTER] * 4, c_size_t, _POINTER, c_size_t),
    "ModelNames": (_POINTER, *_TEXT),
    "ListObjects": (_POINTER, c_int32, _POINTER, _POINTER, c_size_t, _POINTER),
    "CreateParticles": (_POINTER, _POINTER),
    "ParticleCount": (_POINTER, _POINTER),
    "AdvanceParticles": (_POINTER, c_double),
    "ReadParticles": (_POINTER, _POINTER, _POINTER, _POINTER, c_size_t),
}

_ERRORS: dict[int, type[Exception]] = {
    2: ValueError,
    3: SmallBufferError,
    4: TooManyObjectsError,
    5: MemoryError,
}


def _open_library() -> ctypes.CDLL:
    names = {"win32": "curlscape.dll", "darwin": "libcurlscape.dylib"}
    path = Path(__file__).with_name(names.get(sys.platform, "libcurlscape.so"))
    try:
        library = ctypes.CDLL(str(path))  # Its calls release the GIL.
    except OSError as error:
        raise ImportError(f"curlscape cannot load its library: {error}") from error
    for name, arguments in _SIGNATURES.items():
        getattr(library, "curlscape" + name).argtypes = arguments
    for release in (library.curlscapeReleaseScene, library.curlscapeReleaseParticles):
        release.argtypes = (_POINTER,)
        release.restype = None
    library.curlscapeLastError.restype = library.curlscapeVersion.restype = c_char_p
    return library


_library = _open_library()
release_scene: Callable[[c_void_p], None] = _library.curlscapeReleaseScene
release_particles: Callable[[c_void_p], None] = _library.curlscapeReleaseParticles


def release_with(owner: object, release: Callable[[c_void_p], None], handle: c_void_p) -> None:
    """When the owner goes, but not at exit, when another thread may still be using it."""
    finalizer: Any = weakref.finalize(owner, release, handle)
    finalizer.atexit = False


def call(name: str, *arguments: object) -> None:
    """Calls curlscape<name>(), and raises its error if it fails."""
    status = getattr(_library, "curlscape" + name)(*arguments)
    if status != 0:
        message = _library.curlscapeLastError().decode(errors="replace")
        raise _ERRORS.get(status, RuntimeError)(message)


def text_of(name: str, *arguments: object) -> str:
    """The text that a function gives after those arguments."""
    length = c_size_t(1000)
    while True:
        text = ctypes.create_string_buffer(length.value + 1)
        try:
            call(name, *arguments, text, len(text), byref(length))
        except SmallBufferError:
            continue
        return text.raw[: length.value].decode(errors="replace")


def lines_of(name: str, *arguments: object) -> list[str]:
    text = text_of(name, *arguments)
    return text.split("\n") if text else []


def as_c_text(text: str, what: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{what} must be a str, not {type(text).__name__}.")
    if "\0" in text:
        raise ValueError(f"{what} must not hold a null character.")
    return text.encode(errors="surrogateescape")


def as_int32(number: SupportsIndex, what: str) -> int:
    """ctypes would wrap a larger number round, in silence."""
    whole = operator.index(number)
    if not -(2**31) <= whole < 2**31:
        raise ValueError(f"{what} is far out of range, at {whole}.")
    return whole


def version() -> str:
    """The release, such as "1.0.0"."""
    return str(_library.curlscapeVersion().decode())


def preset_names() -> list[str]:
    """The names that load() knows."""
    return lines_of("Presets")


def set_threads(threads: int) -> None:
    """Limits the threads of every later call. 0 is all the cores. No result depends on it."""
    call("SetThreads", as_int32(threads, "the number of threads"))
