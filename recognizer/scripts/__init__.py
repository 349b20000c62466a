"""One record for each script and each language. Code reads the record, and never tests its name.

`registry` lists the scripts, `script` says what a record holds, and `languages` has the rest.
"""
