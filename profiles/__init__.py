"""What each writer has taught, on disk."""

from profiles.store import ProfileStore

__all__ = ["ProfileStore"]
