"""The panel's logic, without Qt or threads."""

import threading

from recognizer.errors import OwnhandError
from tests.letters import letter


class InlineWorker:
    """Does each job at once."""

    idle = True

    def submit(self, job, done, failed):
        try:
            result = job()
        except OwnhandError as error:
            failed(str(error))
        else:
            done(result)

    def __init__(self):
        self.posted = []  # from other threads, for the test to run

    def post(self, function):
        if threading.current_thread() is threading.main_thread():
            function()
        else:
            self.posted.append(function)

    def close(self):
        pass


def write(editor, inks, start=0):
    """Each item is an ink, or the name of a synthetic letter; a space skips a box."""
    for index, ink in enumerate(inks, start):
        if ink != " ":
            for stroke in (letter(ink) if isinstance(ink, str) else ink).strokes:
                editor.add_stroke(index, stroke)
    editor.finish_character()


def saved(editor):
    return [(x.label, x.shown, x.kind) for x in editor.cell_reader.profile.lessons()]
