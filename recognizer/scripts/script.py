"""What a script's record holds. Every field is required, so a new script must settle each one."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from recognizer.language.decoder import WordDecoder
from recognizer.language.pronunciation import Pronunciations
from recognizer.models.base import BaseModel, DefaultModel
from recognizer.scripts.languages import Language
from recognizer.writing.ink import Box

ALL_FORMS = "both"  # in place of one of a script's `forms`


@dataclass(frozen=True, kw_only=True)
class GroupingRules:
    """Which pieces of a line make one character.

    Lengths are in character heights, and costs in log odds.
    """

    most_pieces: int  # ways to end a character that are tried from each beginning
    widest: float
    usual_widths: tuple[float, float]
    free_gap: float  # within a character
    gap_cost: float  # for each unit of gap beyond that
    overlap_cost: float  # of two characters, one wholly above the other
    clearance: float  # that two characters usually keep
    character_cost: float  # of each further character
    binding_overlap: float  # pieces that overlap by more than this always belong together
    cut_wider_than: float  # on a scan, a wider piece may be characters that touch
    cut_cost: float


@dataclass(frozen=True, kw_only=True)
class PageRules:
    """How a script's characters sit on a page that has no boxes."""

    square: bool  # characters fill a square, in several pieces; or else they stand on a baseline
    width_as_size: float  # how far a piece's width, beside its height, shows the writing's size
    size_quantile: float  # of the pieces' sizes, that is the size of a character
    size_per_box: float  # a character's size, as a share of the box that it would be written in
    slants: bool
    may_run_down: bool  # in columns, from the right
    grouping: GroupingRules


@dataclass(frozen=True, kw_only=True, eq=False)
class Script:
    """All that differs from one script to another."""

    name: str  # in profiles, on the command line and in `Reader`
    title: str
    example: str  # a character that a font for this script must have
    fonts: tuple[str, ...]  # the families that draw its characters as its readers expect
    needs_own_font: bool  # or the system falls back on another script's forms of its characters
    icon: str  # of its switch in the panel: an SVG path on a 24-unit square
    shortcut: str  # of that switch

    box: Box  # that the panel gives each character
    has_spaces: bool  # between its words
    has_languages: bool  # its letters and its dictionary depend on the chosen `Language`
    strokes_zigzag: bool  # when joined up, so a scratch-out must be tighter to be told from them
    page: PageRules

    pen_model: type[DefaultModel]
    page_model: type[DefaultModel]
    models: Mapping[str, type[BaseModel]]  # all of them, by their names in a method; default first
    decoder: Callable[[tuple[str, ...], Language], WordDecoder]  # from the labels
    # The sets of forms that a person may keep to, each with the test of whether a label is in it.
    forms: Mapping[str, Callable[[str], bool]]
    pronunciations: type[Pronunciations] | None  # where a character is found by its reading

    is_own_letter: Callable[[str], bool]  # whether a label shows that text is in this script
    twins: str  # characters that are easily confused, which Teach asks for first
    teaching_order: Callable[[Sequence[str]], list[str]]  # the labels worth teaching, best first
