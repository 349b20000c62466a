"""The panel's window and the bars, boxes and notices in it."""
