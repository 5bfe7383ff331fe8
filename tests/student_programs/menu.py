"""RIGHT. Asks for a menu choice first."""

from pathlib import Path

from rpq import best, length, parse

choice = int(input("1 = solve, 2 = quit: "))
if choice == 1:
    print("Cmax =", length(best(parse(Path("set_a.txt").read_text().split()))))
