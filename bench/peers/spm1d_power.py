"""Runs spm1d's two-sample tests on splits stored as raw doubles.

Usage: spm1d_power.py FILE CURVES POINTS
Prints, for each split, whether the random-field test and the permutation
test reject at the 5% level.
"""
import sys

try:
    import numpy
    import spm1d
except ImportError:
    sys.exit(3)

curves, points = int(sys.argv[2]), int(sys.argv[3])
numpy.random.seed(1)
for split in numpy.fromfile(sys.argv[1]).reshape(-1, curves, points):
    first, second = split[:curves // 2], split[curves // 2:]
    field = spm1d.stats.ttest2(first, second, equal_var=True)
    shuffled = spm1d.stats.nonparam.ttest2(first, second)
    tests = (field.inference(0.05, two_tailed=True),
             shuffled.inference(0.05, two_tailed=True, iterations=999))
    print(*(int(test.h0reject) for test in tests))
