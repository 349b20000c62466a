"""Where input enters: Qt's pointer events, widgets to write on, and the on-screen keyboard."""
