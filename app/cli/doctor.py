"""`ownhand doctor`."""

from __future__ import annotations

from contextlib import closing


def doctor() -> None:
    """Say how text will reach other programs on this desktop, and what is missing."""
    from app.delivery.doctor import report
    from app.delivery.route import Surroundings
    from app.delivery.typist import Typist
    from profiles.folder import default_home

    with closing(Typist(Surroundings(default_home()))) as typist:
        print(report(typist.findings()))
