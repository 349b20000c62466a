"""From pointer events to edits: palm rejection, strokes, gestures, and the boxes on screen."""
