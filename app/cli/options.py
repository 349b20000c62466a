"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

InkFile = Annotated[Path, typer.Argument(metavar="FILE", help="Ink in any format that is read.")]
Method = Annotated[
    str | None,
    typer.Option(
        metavar="NAME",
        help="personal, oam, knn, hyperplane, dtw, spdnn, none; mlp, tdnn, rbf; or as in tdnn+knn.",
    ),
]
Script = Annotated[str, typer.Option(metavar="S", help="The script: latin, chinese or japanese.")]
Encoding = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="Of the text, such as cp1251; by default it is detected."),
]
Lines = Annotated[
    bool, typer.Option("--lines", help="Each sample is a word or a line, not one character.")
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Seed = Annotated[int, typer.Option(min=0, help="Seeds everything that is random.")]
