"""Labels of lines, made comparable with what a person wrote."""

import re

_UNWRITTEN_SPACE = re.compile(r" (?=[.,;:!?)\]}])|(?<=[(\[{]) ")


def without_unwritten_spaces(label: str) -> str:
    """Collections put spaces before punctuation and after an opening bracket; writers do not.

    >>> without_unwritten_spaces("physics ( and  more ) .")
    'physics (and more).'
    """
    return _UNWRITTEN_SPACE.sub("", " ".join(label.split()))
