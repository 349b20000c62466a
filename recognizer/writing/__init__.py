"""What is read: pen strokes (`Ink`), pictures of characters (`Glyph`), and labelled samples."""
