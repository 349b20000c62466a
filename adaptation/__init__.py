"""Reading, and learning a writer's hand from their corrections."""

from adaptation.reader import Reader

__all__ = ["Reader"]
