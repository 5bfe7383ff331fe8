"""Where instances come from and go to: files, samples, generators and links.

A file is read in four stages, which reading.py joins:

    forms/      bytes  -> rows of cells    text, LaTeX, workbooks, code and JSON
    layout/     rows   -> tables           unused_lines.py accounts for every other row
    columns.py  table  -> named columns    by the header, the user or a comment
    entries.py  columns -> instance        without the rows of totals
"""
