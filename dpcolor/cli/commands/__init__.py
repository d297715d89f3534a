"""One module a command, with its purpose as its docstring, `add_flags` and `run`.

`run` may return an exit status. Each imports heavy modules inside `run`, so that the quick commands start quickly.
"""
