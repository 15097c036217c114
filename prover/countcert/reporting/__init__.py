"""Reports: verified counts, what follows from them, and the page that shows it.

`making` reads and writes the files. In between, `kinds.analyse` returns an `Analysis`. Each kind of model has
a folder with its own subclass and its own template.
"""
