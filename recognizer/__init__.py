"""Ink, and the writer-independent models that read it."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from recognizer.writing.ink import Box, Ink
else:

    def __getattr__(name: str) -> object:
        """Imports numpy only on first use, so that `ownhand --help` need not."""
        if name not in __all__:
            raise AttributeError(f"module 'recognizer' has no attribute {name!r}")
        from recognizer.writing import ink

        return getattr(ink, name)


__all__ = ["Box", "Ink"]
