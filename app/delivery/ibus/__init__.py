"""Commits text through IBus, on GNOME and wherever else it runs.

IBus has one engine at a time. So ours is chosen only for the moment of a commit, and the person's
own comes back at once; `guardian` brings it back when Ownhand ends or dies. What the focused field
says of itself is heard on the bus, whichever engine is chosen.
"""
