"""The whole panel without Qt: a pen, a session, and a program that receives the text."""

from app.delivery.focus import Focus
from app.delivery.keys import Key
from app.model.flow import TextFlow
from app.model.focus_follower import FocusFollower
from app.model.offers import Offers
from app.model.sender import TextSender
from app.model.session import Session
from recognizer.errors import OwnhandError
from tests.app.model.inline import InlineWorker
from tests.app.model.input.simulated_pen import SimulatedPen


class Program:
    """A typist, with the text of each window that it has typed into.

    With a `content`, it tells of its text as an input method would.
    """

    def __init__(self):
        self.window, self.texts, self.keys, self.broken = 1, {}, [], False
        self.content, self.after = None, ""

    @property
    def text(self):
        return self.texts.get(self.window, "")

    def check(self, text):
        if self.broken:
            raise OwnhandError("no way to type")

    def type_text(self, text):
        self.check(text)
        self.texts[self.window] = self.text + text

    def press(self, key, times=1):
        self.check("")
        self.keys += [key] * times
        erased = self.text[:-times]
        self.texts[self.window] = erased if key is Key.BACKSPACE else self.text + key.text

    def focus(self):
        focus, cursor = Focus(self.window, self.content), len(self.text)
        return focus.with_text(self.text + self.after, cursor, cursor) if self.content else focus

    def close(self):
        pass


class Clipboard:
    def __init__(self):
        self._text = ""

    def text(self):
        return self._text

    def setText(self, text):
        self._text = text


class SimulatedWriter:
    def __init__(self, height=330, **settings):
        self.session = Session(InlineWorker())
        self.session.change(**settings)
        self.editor, self.problems = self.session.editor, []
        self.session.listen(self.problems.append)
        self.program, self.clipboard, self.panel_has_focus = Program(), Clipboard(), False
        self.sender = TextSender(
            self.editor,
            InlineWorker(),
            self.program,
            self.clipboard,
            lambda: self.panel_has_focus,
        )
        self.offers, self.pen = Offers(self.session), SimulatedPen(self.editor, height=height)
        self._wake_at, self.follower = None, FocusFollower(self.session)
        self._flow = TextFlow(self.session, self.sender, lambda: self.pen.ms / 1000, self._wake_in)
        self.pen.on_wait = self._tick

    def _wake_in(self, seconds):
        self._wake_at = None if seconds is None else self.pen.ms + 1000 * seconds

    def _tick(self):
        if self._wake_at is not None and self.pen.ms >= self._wake_at:
            self._flow.look()

    def write(self, inks, start=0, gap=100):
        """Writes, and waits until that has been read."""
        self.pen.write(inks, start, gap)
        return self.pen.text

    def correct(self, index, label):
        self.pen.tap_above(index)
        self.editor.choose(label)

    def enter_field(self, content, text="", after=""):
        """Another window's field takes the focus."""
        program = self.program
        program.window, program.content, program.after = program.window + 1, content, after
        program.texts[program.window] = text
        self.follower.follow(program.focus())

    def lessons(self):
        return self.session.profile.lessons()
