"""How large a file may be. Each limit is far above real use, and bounds time and memory."""

from recognizer.errors import OwnhandError

MEGABYTE = 1 << 20
LIMITS = {
    "bytes in a file": 200 * MEGABYTE,
    "bytes when unpacked": 200 * MEGABYTE,
    "bytes in one character or stroke": 8 * MEGABYTE,
    "files in a data set": 100_000,
    "levels of nesting": 100,
    "XML elements at once": 1_000_000,
    "strokes in a character": 1_000,
    "points in a character or stroke": 100_000,
    "strokes on a page": 20_000,
    "strokes in a file": 1_500_000,
    "points in a file": 20_000_000,
}


def check_limit(what: str, count: float) -> None:
    """Raises if there are more of `what` than `LIMITS` allows."""
    if count > (limit := LIMITS[what]):
        most = f"{limit // MEGABYTE} MB" if what.startswith("bytes") else f"{limit:,}"
        raise OwnhandError(f"too many {what}; the limit is {most}")
