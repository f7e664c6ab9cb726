"""Runs spm1d's Hotelling test on studies stored as raw doubles.

Usage: spm1d_hotelling.py FILE SIGNALS CURVES POINTS FIRST PAIRED
Prints, for each study, whether the test rejects at the 5% level.
"""
import sys

try:
    import numpy
    import spm1d
except ImportError:
    sys.exit(3)

signals, curves, points, first, paired = map(int, sys.argv[2:])
test = spm1d.stats.hotellings_paired if paired else spm1d.stats.hotellings2
for study in numpy.fromfile(sys.argv[1]).reshape(-1, signals, curves, points):
    observations = study.transpose(1, 2, 0)
    field = test(observations[:first], observations[first:])
    print(int(field.inference(0.05).h0reject))
