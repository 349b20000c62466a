"""What stands behind `Reader`, from the outside in.

`Learner` holds one writer's lessons. `LessonReplay` feeds them to the method's `Adapter`, with a
`StateCache` as a shortcut. `WordContext` adds the dictionary, and `Transcriber` reads whole pages.
"""
