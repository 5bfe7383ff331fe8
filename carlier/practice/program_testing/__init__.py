"""Testing a student's own program, for the command line only: the app never runs anyone's code.

find_counterexample.py takes the instances of cases.py to the program of program.py, which runs in
a copy of its folder (scratch.py, processes.py). find_answer.py finds its answer, verdicts.py
judges that, and shrinking.py makes the first failure as small as it can be.
"""
