"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

InkFile = Annotated[Path, typer.Argument(metavar="FILE", help="Ink JSON Lines, plain or gzipped.")]
Method = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="personal, oam, knn, hyperplane, dtw, none; mlp, tdnn; or as in tdnn+knn.",
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Seed = Annotated[int, typer.Option(min=0, help="Seeds everything that is random.")]
