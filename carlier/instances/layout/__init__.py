"""From rows of cells to tables of jobs, with an account of every other row.

find_tables.py leads the way, in this order:

    lines.py                  what each row looks like by itself
    cutting.py                runs of jobs become blocks (block.py)
    preamble.py                  each block gets its label, header and count
    joining.py                blocks become instances
    shapes.py, sideways.py    the jobs become a table
    answers.py, ignored_rows.py  every other row is an answer, or gets a note
"""
