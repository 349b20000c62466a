"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

InkFile = Annotated[Path, typer.Argument(metavar="FILE", help="Ink JSON Lines, plain or gzipped.")]
Method = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="personal, oam, knn, hyperplane, dtw, spdnn, none; mlp, tdnn, rbf; or as in tdnn+knn.",
    ),
]
Script = Annotated[str, typer.Option(metavar="S", help="The script: latin or chinese.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Seed = Annotated[int, typer.Option(min=0, help="Seeds everything that is random.")]
