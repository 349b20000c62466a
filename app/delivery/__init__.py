"""Gets text into the focused application. Text is only ever data: it never meets a shell.

`typist.Typist` chooses among the routes, each of which is a module here.
"""
