"""One run of the panel: its settings, its profiles, and the editor."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from app.model.editor import CellEditor
from app.model.lookup import HintFollower
from app.model.settings import Settings, SettingsFile
from app.model.unsent import UnsentInk
from app.model.worker import Worker
from profiles.file import ProfileFile
from profiles.folder import ProfileFolder
from profiles.preferences import CHOICES
from profiles.transfer import export_profile, import_profile
from recognizer.errors import OwnhandError

FIRST_PROFILE = "Default"


class Session:
    """Owns the settings, the folder of profiles and the editor, and switches between profiles."""

    def __init__(self, worker: Worker, profile: str | None = None) -> None:
        self._early: list[str] | None = []  # what was said before anyone could listen
        self.folder = ProfileFolder(say=lambda message: worker.post(partial(self._say, message)))
        self._settings = SettingsFile(self.folder.home)
        opened = self._last_used() if profile is None else self.folder.open(profile)
        self.editor = CellEditor(opened, worker, self.settings.dictionary)
        self.hint_follower = HintFollower(self.editor)
        self.change(profile=opened.path.name)
        self.editor.set_private(self.settings.private)
        self._rule_paper()
        try:
            UnsentInk(self.folder.home, self.editor).start()
        except OwnhandError as error:
            self._say(str(error))

    def _say(self, message: str) -> None:
        (self.editor.report if self._early is None else self._early.append)(message)

    def listen(self, listener: Callable[[str], None]) -> None:
        self.editor.on_problem.append(listener)
        early, self._early = self._early or [], None
        for message in early:
            listener(message)

    def retry_saving(self) -> None:
        """Tries again to save what the disk would not take."""

        def done(_: None) -> None:
            if not self.editor.journals.problem:
                self.editor.report("the lessons that were held are now saved")

        if self.editor.journals.problem and self.editor.worker.idle:
            self.editor.run(self.editor.journals.flush, done)

    @property
    def settings(self) -> Settings:
        return self._settings.now

    @property
    def profile(self) -> ProfileFile:
        return self.editor.cell_reader.profile

    def change(self, **changes: Any) -> None:
        """Changes settings, whether they belong to the desktop or to the profile."""
        if personal := {name: changes.pop(name) for name in CHOICES if name in changes}:
            self.editor.prefer(**personal)
        try:
            self._settings.change(**changes)
        except OwnhandError as error:
            self.editor.report(str(error))
        if "dictionary" in changes:
            self.editor.set_dictionary(self.settings.dictionary)
        if "private" in changes:
            self.editor.set_private(self.settings.private)
        if "ruled" in changes:
            self._rule_paper()
        if "typing" in changes or "send_by_itself" in changes:
            self.editor.drop_sent()
        self.editor.changed()

    def _rule_paper(self) -> None:
        editor = self.editor
        editor.wants_ruled_line = self.settings.ruled
        if editor.ruled:
            editor.run(lambda: editor.cell_reader.word_reader.learner.load())

    def setting(self, name: str) -> Any:
        return getattr(
            self.editor.cell_reader.preferences if name in CHOICES else self.settings, name
        )

    def _last_used(self) -> ProfileFile:
        found, problems = self.folder.scan()
        for problem in problems:
            self._say(problem)
        last = [file for file in found if file.path.name == self.settings.profile]
        for file in last + found:
            try:
                file.preferences()
            except OwnhandError as error:
                self._say(str(error))
            else:
                return file
        return self.folder.open(self.folder.unused(FIRST_PROFILE))

    def _use(self, profile: ProfileFile) -> None:
        self.editor.use(profile)
        self.change(profile=profile.path.name)

    def switch(self, name: str) -> None:
        if name != self.profile.name:
            self._use(self.folder.get(name))

    def create(self, name: str) -> None:
        self._use(self.folder.create(name))

    def rename(self, name: str) -> None:
        self.profile.name = self.folder.rename(self.profile.name, name).name

    def import_from(self, path: Path) -> None:
        self.editor.run(partial(import_profile, self.folder, path), self._use)

    def export_to(self, path: Path) -> None:
        """With any lessons that are held."""
        journal = self.editor.cell_reader.journal
        self.editor.run(lambda: export_profile(journal.profile, path, journal.lessons()))

    def delete(self) -> None:
        """Deletes the profile in use, and moves to another."""
        self.editor.worker.wait()  # on Windows, a file that it is using cannot be deleted
        self.folder.delete(self.profile.name)
        self.editor.journals.drop(self.profile)
        self._use(self._last_used())

    def close(self) -> None:
        self.editor.run(self.editor.journals.flush)
        self.editor.run(self.editor.cell_reader.close)
        self.editor.worker.close()
