"""Says how text gets into other programs on this desktop, and what would improve on that."""

from __future__ import annotations

from collections.abc import Sequence

from app.delivery.input_method import InputMethod
from app.delivery.routes import desktop_name
from app.delivery.typist import Finding


def _verdict(findings: Sequence[Finding]) -> str:
    usable = [finding.option.route for finding in findings if not finding.problem]
    if not usable:
        return "No route works, so text goes to the clipboard."
    if issubclass(usable[0], InputMethod):
        rest = f"by {usable[-1].title}" if not issubclass(usable[-1], InputMethod) else ""
        return f"Text goes by {usable[0].title}; elsewhere, {rest or 'to the clipboard'}."
    return f"Text goes by {' or '.join(route.title for route in usable)}."


def report(findings: Sequence[Finding]) -> str:
    lines = [f"Desktop: {desktop_name()}", _verdict(findings), ""]
    for option, problem, in_use in findings:
        name = option.route.title[0].upper() + option.route.title[1:]
        if problem:
            lines.append(f"{name}: not available, since {problem}. {option.advice}".rstrip())
        else:
            state = "in use for the focused window" if in_use else "ready"
            lines.append(f"{name}: {state}. It {option.route.summary}.")
    return "\n".join(lines)
