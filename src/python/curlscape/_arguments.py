"""Turns Python's values into those that the C interface takes."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping, Sequence
from typing import Any, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import Grid, Region, as_int32

Center = Sequence[float]
Size = Union[int, Sequence[int]]

_LARGEST_SIDE = 16385


class PointArray:
    """Points of any shape, with their coordinates on the last axis, laid out for C."""

    def __init__(self, points: ArrayLike, axes: str, takes_doubles: bool = True) -> None:
        given = np.asarray(points)
        if given.dtype.kind not in "fiu":
            raise ValueError(f"points must be real numbers, not {given.dtype}.")
        if given.shape == (0,):
            given = given.reshape(0, len(axes))
        if given.shape[-1:] != (len(axes),):
            raise ValueError(
                f"points must have the shape N×{len(axes)}, for {', '.join(axes)}, "
                f"not {given.shape}."
            )
        is_single = given.dtype == np.float32 or not takes_doubles
        self._array = np.require(given, np.float32 if is_single else np.float64, ["C", "A"])
        self.suffix = "" if is_single else "Double"
        self.arguments = (address(self._array), given.size // len(axes))

    def results(self, *each: int) -> NDArray[np.float32]:
        """Room for a number, or so many, for each point."""
        return np.empty(self._array.shape[:-1] + each, np.float32)


def address(array: NDArray[Any]) -> int:
    return int(array.ctypes.data)


def region_of(center: Center, extent: float) -> Region:
    if np.shape(center) != (2,):
        raise ValueError(f"center must be an x and a z, not {center!r}.")
    return Region(center[0], center[1], extent)


def grid_of(size: Size, center: Center, extent: float, is_sphere: bool) -> Grid:
    sides = np.ravel(size).tolist()
    if len(sides) not in (1, 2) or not all(isinstance(side, int) for side in sides):
        raise ValueError(f"size must be a whole number, or columns and rows, not {size!r}.")
    if not all(2 <= side <= _LARGEST_SIDE for side in sides):  # Before memory is taken for it.
        raise ValueError(f"size must be from 2 to {_LARGEST_SIDE}, not {size!r}.")
    if is_sphere and len(sides) == 1:
        sides.append(sides[0] // 2)
    return Grid(region_of(center, extent), *(as_int32(sides[i], "size") for i in (0, -1)), 0)


def as_toml(value: object) -> str:
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, os.PathLike):
        value = os.fspath(value)
    if isinstance(value, (bool, str)):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, (int, float)):
        return repr(value)
    if isinstance(value, Mapping):
        pairs = (f"{as_toml(str(key))} = {as_toml(each)}" for key, each in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, (list, tuple)):
        return "[" + ", ".join(as_toml(each) for each in value) + "]"
    raise ValueError(f"a setting cannot be {value!r}.")
