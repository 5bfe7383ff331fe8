"""The forms that data comes in: text, typeset tables, code, JSON and workbooks."""
