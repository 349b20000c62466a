"""The shipped models with their model cards, in `default` and `published`; and the icon."""

from pathlib import Path

FOLDER = Path(__file__).parent

__all__: list[str] = []


def shipped_model(name: str) -> Path:
    """The model file of that name, whether it is a default model's or a paper's."""
    default = FOLDER / "default" / name
    return default if default.is_file() else FOLDER / "published" / name
