"""Characters in the forms that fonts give them: whole glyphs, and new ones from their components.

A font shows how 氵 is abbreviated in a few hundred characters, and 青 in a dozen. Lending these to
every character that has the same component gives far more forms than the fonts hold.
"""

from __future__ import annotations

import multiprocessing
import os
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from recognizer.scripts.hanzi import is_hanzi
from recognizer.training.chinese.components import MARGIN, Component, Components
from recognizer.training.chinese.fonts import Font
from recognizer.training.chinese.templates import Plan, plainer
from recognizer.training.chinese.tracing import Places, Tracing, traced
from recognizer.writing.ink import Array

WORST_MISFIT = 0.075  # of a component that is lent; in character sizes, as is the next
WORST_EDGE = 0.15  # by which its bounds may differ from the template's
BY_QUARTERS = 0.4  # how often a half is put together from two lenders
OWN_TEMPLATE = 0.2  # how often a component stays as the template has it
TRIES = 4
GLYPHS_A_TASK = 400


class Cutting(NamedTuple):
    """The strokes of one component."""

    corners: Places
    sizes: NDArray[np.intp]  # how many corners each stroke has


def _trace_all(font: Font, templates: Mapping[str, Sequence[Array]]) -> dict[str, Tracing]:
    return {c: traced(font.picture(c), own) for c, own in templates.items() if font.has(c)}


def _tracings(
    fonts: Sequence[Font], templates: Mapping[str, Sequence[Array]]
) -> list[dict[str, Tracing]]:
    tasks = []
    for number, font in enumerate(fonts):
        wanted = [c for c in font.face.characters if c in templates and c not in font.held_out]
        for start in range(0, len(wanted), GLYPHS_A_TASK):
            tasks.append((number, {c: templates[c] for c in wanted[start : start + GLYPHS_A_TASK]}))
    found: list[dict[str, Tracing]] = [{} for _ in fonts]
    with ProcessPoolExecutor(os.cpu_count(), multiprocessing.get_context("spawn")) as pool:
        futures = [(number, pool.submit(_trace_all, fonts[number], own)) for number, own in tasks]
        for number, future in futures:
            found[number] |= future.result()
    return found


def _cutting(tracing: Tracing, component: Component) -> Cutting:
    first, last = tracing.sources.searchsorted([component.first, component.last])
    last += last < len(tracing.begins) and not tracing.begins[last]  # to the end of its last leg
    strokes = np.cumsum(tracing.begins[first:last])
    sizes = np.bincount(strokes)
    return Cutting(tracing.corners[first:last][sizes[strokes] > 1], sizes[sizes > 1])


def _plan(cuttings: Sequence[tuple[int, Cutting]]) -> Plan:
    """Each cutting comes with the number of its quarter."""
    corners = np.concatenate([cutting.corners for _, cutting in cuttings])
    sizes = np.concatenate([cutting.sizes for _, cutting in cuttings])
    parts = np.array([quarter for quarter, cutting in cuttings for _ in cutting.sizes])
    return Plan(np.stack([corners.real, corners.imag], axis=1), sizes, parts)


class FontForms:
    """Draws plans for the simulated hand. `templates` are centred, with the longer side 1."""

    def __init__(self, fonts: Sequence[Font], templates: Mapping[str, Sequence[Array]]) -> None:
        self.fonts, self._templates = fonts, templates
        self._tracings = _tracings(fonts, templates)
        self._components = Components({c: own for c, own in templates.items() if len(own) > 1})
        lenders = {c for own in self._tracings for c in own if is_hanzi(c)}
        self._alike = self._components.alike(lenders)
        self._lent: dict[tuple[int, Component], Cutting | None] = {}

    def some_font(self, label: str, rng: Generator) -> int | None:
        """The number of a font that has the character and does not hold it out."""
        shares = [
            f.face.share * (label in t) for f, t in zip(self.fonts, self._tracings, strict=True)
        ]
        ends = np.cumsum(shares)
        return int(ends.searchsorted(rng.random() * ends[-1], "right")) if any(shares) else None

    def whole(self, label: str, rng: Generator) -> Plan | None:
        """One font's glyph, if any has it."""
        if (font := self.some_font(label, rng)) is None:
            return None
        tracing = self._tracings[font][label]
        starts = np.flatnonzero(tracing.begins)
        parts = np.zeros(len(starts), np.intp)
        if halves := self._components.halves.get(Component(label, 0, len(tracing.misfits))):
            quarters = [self._components.halves.get(half, (half,))[0].last for half in halves]
            cuts = [quarters[0], halves[0].last, quarters[1]]
            parts = np.searchsorted(cuts, tracing.sources[starts], "right")
        corners = np.stack([tracing.corners.real, tracing.corners.imag], axis=1)
        return Plan(corners, np.diff(starts, append=len(corners)), parts)

    def assembled(self, label: str, rng: Generator) -> Plan | None:
        """The character from components that others lend, if it has components."""
        halves = self._components.halves.get(Component(label, 0, len(self._templates[label])))
        if not halves or not is_hanzi(label):
            return None
        return _plan([x for side in (0, 1) for x in self._half(halves[side], 2 * side, rng)])

    def _half(self, half: Component, number: int, rng: Generator) -> Iterator[tuple[int, Cutting]]:
        quarters = self._components.halves.get(half)
        whole = None if quarters and rng.random() < BY_QUARTERS else self._borrowed(half, rng)
        if whole or not quarters:
            yield number, whole or self._own(half, rng)
        else:
            for i, quarter in enumerate(quarters, number):
                yield i, self._borrowed(quarter, rng) or self._own(quarter, rng)

    def _own(self, component: Component, rng: Generator) -> Cutting:
        strokes = self._templates[component.label][component.first : component.last]
        plain = plainer(strokes, int(rng.integers(1, 4)))
        return Cutting(np.concatenate(plain) @ np.array([1, 1j]), np.array(list(map(len, plain))))

    def _borrowed(self, component: Component, rng: Generator) -> Cutting | None:
        lenders = self._alike.get(component)
        if not lenders or rng.random() < OWN_TEMPLATE:
            return None
        for _ in range(TRIES):
            lender = lenders[rng.integers(len(lenders))]
            font = self.some_font(lender.label, rng)
            if font is not None and (unit := self._in_unit_square(font, lender)):
                middle, size = self._components.bounds(component)
                stretched = unit.corners.real * size.real + 1j * unit.corners.imag * size.imag
                return Cutting(middle + stretched, unit.sizes)
        return None

    def _in_unit_square(self, font: int, lender: Component) -> Cutting | None:
        """None where the glyph cannot be cut cleanly, as when it runs two components into one."""
        if (font, lender) not in self._lent:
            tracing, unit = self._tracings[font][lender.label], None
            corners, sizes = _cutting(tracing, lender)
            middle, size = self._components.bounds(lender)
            if len(sizes) and tracing.misfits[lender.first : lender.last].mean() < WORST_MISFIT:
                across, down = (corners - middle).real, (corners - middle).imag
                edges = np.array([across.max(), -across.min(), down.max(), -down.min()])
                wanted = np.repeat([size.real, size.imag], 2) / 2 - MARGIN
                if np.abs(edges - wanted).max() < WORST_EDGE:
                    unit = Cutting(across / size.real + 1j * down / size.imag, sizes)
            self._lent[font, lender] = unit
        return self._lent[font, lender]
