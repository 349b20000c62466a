"""The shipped models, their model cards, and the icon."""

from pathlib import Path

FOLDER = Path(__file__).parent

__all__: list[str] = []
