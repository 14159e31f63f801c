"""`functools.cache` for functions of a class, which mypy would otherwise refuse as unhashable."""

from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


def remembered(function: Function) -> Function:
    return cast("Function", cache(function))
