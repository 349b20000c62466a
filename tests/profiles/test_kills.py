"""Kills a process at random moments while it teaches. `make kills` does it 200 times."""

import os
import random
import subprocess
import sys
import time

from profiles.folder import ProfileFolder
from tests.corpus import ROOT
from tests.letters import letter

KILLS = int(os.environ.get("OWNHAND_KILLS", 5))
TEACHER = """
import itertools, sys
from profiles import ProfileStore
from tests.letters import letter

reader = ProfileStore().open("Ada").reader()
for number in itertools.count(int(sys.argv[1])):
    ink = letter("HTLA"[number % 4], number)
    reader.correct(reader.read(ink), "HTLA"[number % 4])
    print(number, flush=True)
"""


def test_every_acknowledged_lesson_survives_a_kill():
    rng, acknowledged = random.Random(0), set()
    for kill in range(KILLS):
        command = [sys.executable, "-W", "error", "-c", TEACHER, str(100_000 * kill)]
        with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=ROOT) as teacher:
            first = teacher.stdout.readline()
            assert first, "the profile did not open"
            time.sleep(rng.uniform(0, 0.15))
            teacher.kill()
            numbers = map(int, [first, *teacher.stdout.read().split(b"\n")[:-1]])
        acknowledged.update(letter("HTLA"[number % 4], number) for number in numbers)
    (profile,), problems = ProfileFolder().scan()
    assert acknowledged <= {lesson.ink for lesson in profile.lessons()}
    assert not problems
