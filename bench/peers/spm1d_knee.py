"""spm1d's permutation test of group on the knee curves, as a whole process.

Usage: spm1d_knee.py FILE
"""
import sys

try:
    import numpy
    import spm1d
except ImportError:
    sys.exit(3)

table = numpy.loadtxt(sys.argv[1], delimiter=",", skiprows=1)
group, curves = table[:, 0], table[:, 2:]
test = spm1d.stats.nonparam.ttest2(curves[group == 1], curves[group == 0])
print(int(test.inference(0.05, two_tailed=True, iterations=999).h0reject))
