"""The system's C libraries, each loaded when it is first called."""

from __future__ import annotations

import ctypes
from functools import cached_property
from typing import Any

from recognizer.errors import OwnhandError


class Library:
    """Its functions are attributes. Each signature is the result's type, then the arguments'."""

    def __init__(self, file: str, **signatures: tuple[Any, ...]) -> None:
        self._file, self._signatures = file, signatures

    @cached_property
    def _loaded(self) -> ctypes.CDLL:
        try:
            return ctypes.CDLL(self._file)
        except OSError:
            raise OwnhandError(f"the system library {self._file} is not installed") from None

    def __getattr__(self, name: str) -> Any:
        if name not in self._signatures:
            raise AttributeError(name)
        function = self._loaded[name]
        function.restype, *arguments = self._signatures[name]
        function.argtypes = arguments
        setattr(self, name, function)
        return function
