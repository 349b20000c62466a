"""Reads words and lines as one writer writes them. `learner.LineLearner` is the way in."""
