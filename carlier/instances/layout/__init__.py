"""From rows of cells to tables of jobs. Begin with find_tables.py."""
