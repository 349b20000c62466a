"""One run of the panel: its settings, its profiles, and the desk."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any

from app.model.desk import Desk
from app.model.settings import Settings, SettingsFile
from app.model.worker import Worker
from profiles.file import ProfileFile
from profiles.folder import ProfileFolder
from profiles.preferences import CHOICES
from profiles.transfer import export_profile, import_profile
from recognizer.errors import OwnhandError

FIRST_PROFILE = "Default"


class Session:
    def __init__(self, worker: Worker, profile: str | None = None) -> None:
        self.folder = ProfileFolder()
        self._settings = SettingsFile(self.folder.home)
        opened = self._last_used() if profile is None else self.folder.open(profile)
        self.desk = Desk(opened, worker, self.settings.dictionary)
        self.change(profile=opened.path.name)

    @property
    def settings(self) -> Settings:
        return self._settings.now

    @property
    def profile(self) -> ProfileFile:
        return self.desk.interpreter.profile

    def change(self, **changes: Any) -> None:
        """Changes settings, whether they belong to the desktop or to the profile."""
        if personal := {name: changes.pop(name) for name in CHOICES if name in changes}:
            self.desk.prefer(**personal)
        try:
            self._settings.change(**changes)
        except OwnhandError as error:
            self.desk.report(str(error))
        if "dictionary" in changes:
            self.desk.set_dictionary(self.settings.dictionary)
        self.desk.changed()

    def setting(self, name: str) -> Any:
        return getattr(
            self.desk.interpreter.preferences if name in CHOICES else self.settings, name
        )

    def _last_used(self) -> ProfileFile:
        found, _ = self.folder.scan()
        last = [file for file in found if file.path.name == self.settings.profile]
        return next(iter(last or found), None) or self.folder.open(FIRST_PROFILE)

    def _use(self, profile: ProfileFile, keep_unsaved: bool = True) -> None:
        self.desk.use(profile, keep_unsaved)
        self.change(profile=profile.path.name)

    def switch(self, name: str) -> None:
        if name != self.profile.name:
            self._use(self.folder.get(name))

    def create(self, name: str) -> None:
        self._use(self.folder.create(name))

    def rename(self, name: str) -> None:
        self.profile.name = self.folder.rename(self.profile.name, name).name

    def import_from(self, path: Path) -> None:
        self.desk.run(partial(import_profile, self.folder, path), self._use)

    def export_to(self, path: Path) -> None:
        self.desk.run(self.desk.interpreter.save)
        self.desk.run(partial(export_profile, self.profile, path))

    def delete(self) -> None:
        """Deletes the profile in use, and moves to another."""
        self.folder.delete(self.profile.name)
        self._use(self._last_used(), keep_unsaved=False)

    def close(self) -> None:
        self.desk.run(self.desk.interpreter.save)
        self.desk.worker.close()
