"""Pages made of pen strokes: loose ink with no boxes, and separate samples in rows."""
