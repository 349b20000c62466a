"""Lines, words and characters from loose pieces of writing, be they strokes or pixels."""
