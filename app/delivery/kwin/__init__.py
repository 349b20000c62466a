"""Commits text on KDE, by KWin's own input-method protocol.

KWin speaks it only to the program that it has started as its virtual keyboard. That is `bridge`,
which passes text between KWin and the panel's `route` over a socket of the user's own.
"""
