"""Times WaveQTL's permutation test of each region against all SNPs, with its manual's settings.

Usage: waveqtl.py EXECUTABLE SNPS REGION...
Prints the mean processor seconds of a region. Its transform is made here, and is not timed.
"""
import os
import shutil
import subprocess
import sys
import tempfile

try:
    import numpy
    from scipy import stats
except ImportError:
    sys.exit(3)

# Its manual leaves out coefficients that rest on no more reads than this for each person.
LOW_COUNT = 2


def haar(counts):
    """The coefficients from coarse to fine, and the reads that each rests on."""
    details, reads = [], []
    while counts.shape[1] > 1:
        left, right = counts[:, 0::2], counts[:, 1::2]
        counts = left + right
        details.insert(0, left - right)
        reads.insert(0, counts)
    return numpy.hstack([counts, *details]), numpy.hstack([counts, *reads])


def normal_scores(values, random):
    untied = values + random.uniform(0, 0.5, values.shape)
    return stats.norm.ppf((stats.rankdata(untied, axis=0) - 0.5) / len(values))


def seconds_for(region, executable, snps, random):
    coefficients, reads = haar(numpy.loadtxt(region))
    with tempfile.TemporaryDirectory() as folder:
        numpy.savetxt(f"{folder}/coefficients.txt", normal_scores(coefficients, random), fmt="%.6f")
        numpy.savetxt(f"{folder}/use.txt", [reads.mean(axis=0) > LOW_COUNT], fmt="%d")
        inputs = ["-gmode", "1", "-g", snps, "-p", "coefficients.txt", "-u", "use.txt"]
        settings = ["-f", str(coefficients.shape[1]), "-numPerm", "10000", "-fph", "3", "-o", "region"]
        before = os.times().children_user
        subprocess.run([executable, *inputs, *settings], cwd=folder, capture_output=True, check=False)
        seconds = os.times().children_user - before
        if not os.path.exists(f"{folder}/output/region.fph.pval.txt"):
            sys.exit(f"WaveQTL wrote no p-value for {region}.")
    return seconds


def main(name, snps, *regions):
    executable = shutil.which(name)
    if executable is None:
        sys.exit(3)
    random = numpy.random.default_rng(1)
    print(numpy.mean([seconds_for(region, os.path.abspath(executable), snps, random) for region in regions]))


main(*sys.argv[1:])
