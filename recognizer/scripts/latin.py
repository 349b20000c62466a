"""The record for Latin script."""

from __future__ import annotations

import math
import string
from collections.abc import Sequence

from recognizer.features.geometry import CAPITAL_PER_BOX
from recognizer.language.decoder import Decoder
from recognizer.models.latin import LatinModel
from recognizer.models.latin_image import LatinImageModel
from recognizer.published.mlp import Mlp
from recognizer.published.rbf.model import Rbf
from recognizer.published.spdnn.model import Spdnn
from recognizer.published.tdnn import FieldTdnn, Tdnn
from recognizer.scripts.script import GroupingRules, PageRules, Script
from recognizer.writing.ink import Box


def _letters_and_digits(labels: Sequence[str]) -> list[str]:
    """Small letters first, since they are written most."""
    wanted = (label for label in labels if label.isalpha() or label in string.digits)
    return sorted(wanted, key=lambda label: not label.islower())


LATIN_SCRIPT = Script(
    name="latin",
    title="Latin",
    example="a",
    fonts=(),
    needs_own_font=False,
    icon="M5 20 12 4l7 16M8 14h8",
    shortcut="",
    box=Box(left=0, top=0, width=72, height=100, guides=(42, 69)),
    has_spaces=True,
    has_languages=True,
    strokes_zigzag=False,
    page=PageRules(
        square=False,
        width_as_size=0.3,
        size_quantile=0.65,
        size_per_box=CAPITAL_PER_BOX,
        slants=True,
        may_run_down=False,
        grouping=GroupingRules(
            most_pieces=5,
            widest=2.0,
            usual_widths=(0.0, 1.3),
            free_gap=0.0,
            gap_cost=16,
            overlap_cost=6,
            clearance=0.04,
            character_cost=0.3,
            binding_overlap=math.inf,
            cut_wider_than=0.7,
            cut_cost=1.2,
        ),
    ),
    pen_model=LatinModel,
    page_model=LatinImageModel,
    models={m.name: m for m in (LatinModel, Mlp, Tdnn, FieldTdnn, LatinImageModel, Spdnn, Rbf)},
    decoder=Decoder,
    forms={},
    pronunciations=None,
    is_own_letter=lambda label: label.isascii() and label.isalpha(),
    twins="oO0lI1sScC9gqzZ2wWuUvVxXpPkKyY,'-_",
    teaching_order=_letters_and_digits,
)
