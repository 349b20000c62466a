"""The panel without its widgets: cells, ink, readings and undo. No Qt here."""
