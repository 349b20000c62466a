"""Ink, and the writer-independent models that read it."""

from recognizer.ink import Box, Ink

__all__ = ["Box", "Ink"]
