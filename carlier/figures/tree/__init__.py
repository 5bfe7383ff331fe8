"""The solution tree (Fig. 6.5). Only what is eliminated without being solved is dashed.

layout.py says where the nodes go, and node_boxes.py and node_marks.py draw them, large or small.
fitted_tree.py fits a tree into a given size, and full_size_tree.py gives it all the room it needs.
"""
