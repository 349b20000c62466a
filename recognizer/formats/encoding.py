"""Text from bytes, in whatever encoding they were saved."""

from __future__ import annotations

import codecs
import math
import re
from contextlib import suppress

from recognizer.errors import OwnhandError
from recognizer.scripts.alphabet import LATIN

MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
DECLARED = re.compile(rb"""\s{0,99}<\?xml[^>]{0,99}encoding\s*=\s*["']([\w.:-]+)""")
CODE_PAGES = "cp1252", "gb18030", "cp950", "cp932", "euc_jp"
WESTERN = {*LATIN, *"€£¥§©®°±µ·«»½¼¾²³“”‘’„–—…•™øØìÌòÒ\xa0"}
DECISIVE = 5.0  # in log odds
ENOUGH = 400  # characters beyond ASCII, to judge by


def _likelihood(text: str) -> float:
    from recognizer.language.chinese import character_frequencies

    beyond = [
        match[0] for match, _ in zip(re.finditer(r"[^\0-\x7f]", text), range(ENOUGH), strict=False)
    ]
    frequencies = character_frequencies(beyond)
    usual = (
        0.02 if c in WESTERN else f if "\u3000" <= c <= "\u9fff" or "！" <= c <= "～" else 1e-9
        for c, f in zip(beyond, frequencies, strict=True)
    )
    # Two-byte characters read as Western text come out as runs of accented letters.
    runs = len(
        re.findall(f"[{''.join(WESTERN - set(map(chr, range(128))))}]{{2}}", text[: 1 << 20])[
            :ENOUGH
        ]
    )
    return sum(map(math.log, usual)) - 6 * runs


def _legacy(data: bytes, exact: bool) -> str:
    texts = {}
    for name in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            texts[name] = data.decode(name)
    scores = {name: _likelihood(text) for name, text in texts.items()}
    ranked = sorted(texts, key=lambda name: -scores[name])
    if not exact:
        return texts[ranked[0]] if ranked else data.decode("latin-1")
    rivals = [name for name in ranked if scores[name] > scores[ranked[0]] - DECISIVE]
    foreign = rivals == ["cp1252"] and not WESTERN.issuperset(
        re.findall(r"[^\0-\x7f]", texts["cp1252"])
    )
    if len(rivals) == 1 and not foreign:
        return texts[rivals[0]]
    cause = f"it could be {' or '.join(rivals)}" if len(rivals) > 1 else "its code page is unclear"
    raise OwnhandError(f"the text is not UTF-8, and {cause}; save it as UTF-8, or give --encoding")


def _named(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        raise OwnhandError(f"unknown text encoding {encoding!r}") from None
    except ValueError:
        raise OwnhandError(f"the text is damaged, or is not {encoding}") from None


def decoded(data: bytes, encoding: str | None = None, exact: bool = True) -> str:
    """With one kind of line end. Unless it must be `exact`, a doubtful code page is guessed."""
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), encoding)
    if not encoding and len(head := data[:64]) > 3:
        blank = [not any(head[start::2]) for start in (0, 1)]
        encoding = "utf-16-be" if blank[0] else "utf-16-le" if blank[1] else None
    if encoding:
        text = _named(data, encoding)
    else:
        try:
            text = data.decode()
        except UnicodeDecodeError:
            declared = found[1].decode() if (found := DECLARED.match(data)) else "utf"
            wrong = declared.lower().startswith(("utf", "us-ascii"))
            text = _legacy(data, exact) if wrong else _named(data, declared)
    text = text.removeprefix("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
