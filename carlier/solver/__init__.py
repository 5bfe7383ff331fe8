"""Carlier's algorithm and its relatives: numbers only, with no words, drawing or I/O."""
