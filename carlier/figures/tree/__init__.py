"""The solution tree (Fig. 6.5). Only what is eliminated without being solved is dashed.

layout.py says where the nodes go, and boxes.py and marks.py draw them, large or small. pane.py
fits a tree into a given size, and sheets.py gives it all the room that it needs.
"""
