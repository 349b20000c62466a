"""The scripts by name. A new script is one record, and one entry here."""

from recognizer.errors import check_choice
from recognizer.scripts.chinese import CHINESE_SCRIPT
from recognizer.scripts.japanese import JAPANESE_SCRIPT
from recognizer.scripts.latin import LATIN_SCRIPT
from recognizer.scripts.script import Script

DEFAULT_SCRIPT = LATIN_SCRIPT
SCRIPTS = {script.name: script for script in (LATIN_SCRIPT, CHINESE_SCRIPT, JAPANESE_SCRIPT)}


def script_named(name: str) -> Script:
    check_choice(name, SCRIPTS, "script")
    return SCRIPTS[name]
