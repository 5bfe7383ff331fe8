"""From rows of cells to tables of jobs, with an account of every other row."""
