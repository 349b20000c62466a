"""Figures in the terminal. Labels and names are printed as plain text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import fields

from rich import box
from rich.console import Console
from rich.table import Table

from adaptation.evaluation.line_scores import LineFigures
from adaptation.evaluation.summary import Stage


def _cell(value: float | int | None) -> str:
    return "" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)


def _print_table(title: str, rows: Sequence[str], columns: dict[str, list[str]]) -> Console:
    """Empty columns are left out."""
    columns = {name: cells for name, cells in columns.items() if any(cells)}
    table = Table("", box=box.SIMPLE_HEAD, pad_edge=False)
    for name in columns:
        table.add_column(name, justify="right")
    for cells in zip(rows, *columns.values(), strict=True):
        table.add_row(*cells)
    console = Console(markup=False, emoji=False, highlight=False)
    console.width = max(console.width, 160)
    console.print(title, table)
    return console


def print_line_figures(title: str, groups: Sequence[LineFigures]) -> None:
    names = [field.name for field in fields(LineFigures) if field.name != "name"]
    columns = {n.replace("_", "\n"): [_cell(getattr(g, n)) for g in groups] for n in names}
    _print_table(title, [group.name for group in groups], columns)


def print_stages(title: str, stages: Sequence[Stage]) -> None:
    columns = {
        "samples": [_cell(s.samples) for s in stages],
        "error": [_cell(s.error) for s in stages],
        "legal allowed": [_cell(s.error_with_legal_confusions) for s in stages],
        "5% rejected": [_cell(s.error_by_rejection.get(5)) for s in stages],
        "design": [_cell(s.halves[0]) for s in stages],
        "held out": [_cell(s.halves[1]) for s in stages],
        "writers": [_cell(s.writers) for s in stages],
        "best, quartiles, worst": [" ".join(f"{e:.1f}" for e in s.spread) for s in stages],
        "none": [_cell(s.error_of_none) for s in stages],
        "worse": [_cell(s.writers_worse_than_none) for s in stages],
    }
    console = _print_table(title, [stage.name for stage in stages], columns)
    for stage in stages:
        if stage.confusions:
            pairs = (f"{truth}→{read} {count}" for truth, read, count in stage.confusions)
            console.print(f" {stage.name}: {', '.join(pairs)}")
    console.print()
