"""The forms that data comes in, once encodings.py has made text of the bytes.

text.py, splitting.py     plain text and CSV   -> rows
latex.py                  a typeset table      -> rows
workbook_scan.py, workbook.py    a workbook           -> rows, sheet by sheet
brackets.py, code.py      source code          -> nested values (groups.py), as JSON gives them
nested.py, records.py     nested values        -> tables
"""
