"""Testing a student's own program, for the command line only: the app never runs anyone's code.

1. program.py runs it in a copy of its folder (scratch.py, processes.py), with our instance on its
   standard input or in place of the jobs in its data files (data_files.py).
2. setup_check.py proves on a few cases that this works, and find_answer.py learns from them where
   in the output (output_numbers.py) the answer is. If not, setup_advice.py says what to do.
3. find_counterexample.py tries the instances of cases.py, verdicts.py judges each answer, and
   shrinking.py makes the first failure as small as it can be.
4. usual_mistakes.py looks for a known mistake that gives the same answers.
"""
