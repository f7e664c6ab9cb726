"""Times a test of the knee curves in a Python that has already loaded them.

Usage: knee_in_python.py FILE PERMUTATIONS spm1d
       knee_in_python.py FILE PERMUTATIONS markovgrove FORMULA EXECUTABLE
Prints the median seconds of a call.
"""
import importlib
import os
import statistics
import sys
import timeit

path, permutations, name, *rest = sys.argv[1:]
try:
    import pandas
    package = importlib.import_module(name)
except ImportError:
    sys.exit(3)

table = pandas.read_csv(path)


def with_spm1d():
    # Its two-way ANOVA refuses this study, which is unbalanced.
    curves = table.drop(columns=["group", "gender"]).to_numpy()
    test = package.stats.nonparam.anova1(curves, table["group"].to_numpy())
    test.inference(0.05, iterations=int(permutations))


def with_markovgrove():
    formula, os.environ["MGROVE"] = rest
    package.fit(table, formula, permutations=int(permutations))


call = with_spm1d if name == "spm1d" else with_markovgrove
call()
print(statistics.median(timeit.repeat(call, number=1, repeat=11)))
