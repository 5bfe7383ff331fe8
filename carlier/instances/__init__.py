"""Where instances come from and go to: files, samples, generators and links.

A file is read in three steps, which reading.py joins:

    forms/      bytes -> rows of cells     text, LaTeX, workbooks; code and JSON give tables
    layout/     rows  -> tables            which rows are jobs, and what each other row is
    entries.py  table -> instance          what each column means, and which rows are totals

No step drops anything in silence: it passes it on, makes a note of it, or refuses the file.
"""
