"""`ProfileStore` and `Profile`: the public way to keep what a `Reader` learns."""

from __future__ import annotations

from adaptation import Reader
from profiles.file import ProfileFile
from profiles.folder import ProfileFolder


class Profile:
    """One person's saved lessons."""

    def __init__(self, file: ProfileFile) -> None:
        self._file = file

    @property
    def name(self) -> str:
        return self._file.name

    def reader(
        self, script: str = "latin", method: str | None = None, *, language: str | None = None
    ) -> Reader:
        """A reader that knows this profile's lessons, and saves each new one before it returns.

        The method and the language default to those that the profile was given in the panel.
        """
        return Reader.from_learner(self._file.learner(script, method, language))


class ProfileStore:
    """The profiles in `OWNHAND_HOME`, or else in the platform's data folder."""

    def __init__(self) -> None:
        self._folder = ProfileFolder()

    def open(self, name: str) -> Profile:
        """The profile of that name, which is created if there is none."""
        return Profile(self._folder.open(name))
