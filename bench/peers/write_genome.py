"""Writes a simulated study of 70 people as a folder of bigWigs, regions.bed and variants.vcf.gz.

Usage: write_genome.py FOLDER REGIONS BASES VARIANTS SHARE_WITH_EFFECT SEED
A region's name begins with "real" if one of its variants changes one of its peaks, and otherwise with "null".
"""
import gzip
import os
import sys
from dataclasses import dataclass

try:
    import numpy
    import pyBigWig
except ImportError:
    sys.exit(3)

PEOPLE = [f"person{index}" for index in range(70)]
CHROMOSOMES = [f"chr{number}" for number in range(1, 9)]

# Regions lie this far apart, and their variants no further than the window from them.
SPACING = 10_000
WINDOW = 2000

# The chance that a chromosome carries the same kind of allele at the next variant.
LINKAGE = 0.7


@dataclass
class Region:
    name: str
    start: int
    positions: numpy.ndarray
    haplotypes: numpy.ndarray
    counts: numpy.ndarray


def draw_haplotypes(variants, random):
    """Whether each variant, person and chromosome has the rarer allele."""
    places = random.random((len(PEOPLE), 2))
    rows = []
    for frequency in random.uniform(0.05, 0.5, variants):
        places = numpy.where(random.random(places.shape) < LINKAGE, places, random.random(places.shape))
        rows.append(places < frequency)
    return numpy.array(rows, dtype=int)


def draw_counts(bases, depths, first_peak_factors, random):
    """Reads in up to three peaks. They vary more than Poisson counts between people, peaks and single bases."""
    rates = numpy.full((len(PEOPLE), bases), 0.02)
    for peak in range(random.integers(1, 4)):
        distances = (numpy.arange(bases) - random.uniform(0.1, 0.9) * bases) / random.uniform(5, 15)
        heights = random.uniform(0.1, 0.5) * random.gamma(8, 1 / 8, len(PEOPLE))
        factors = first_peak_factors if peak == 0 else 1
        rates += numpy.outer(heights * factors, numpy.exp(-distances**2 / 2))
    preferences = random.gamma(2, 1 / 2, bases)
    means = rates * preferences * depths[:, None]
    return random.negative_binomial(2, 2 / (2 + means)).astype(numpy.uint16)


def draw_region(number, start, sizes, share, depths, random):
    bases, variants = sizes
    haplotypes = draw_haplotypes(variants, random)
    is_real = random.random() < share
    log_effect = random.choice([-1, 1]) * random.uniform(0.3, 1.0) if is_real else 0
    dosages = haplotypes[random.integers(variants)].sum(axis=1)
    counts = draw_counts(bases, depths, numpy.exp(log_effect * dosages), random)
    positions = start - WINDOW + 2 + numpy.sort(random.choice(bases + 2 * WINDOW - 2, variants, replace=False))
    return Region(f"{'real' if is_real else 'null'}{number}", start, positions, haplotypes, counts)


def write_counts(tracks, chromosome, regions):
    starts = numpy.array([region.start for region in regions])
    for person, track in enumerate(tracks):
        counts = numpy.array([region.counts[person] for region in regions])
        rows, offsets = counts.nonzero()
        values = counts[rows, offsets].astype(float)
        track.addEntries(chromosome, (starts[rows] + offsets).tolist(), values=values.tolist(), span=1)


def write_variants(vcf, chromosome, region):
    for index, (position, pairs) in enumerate(zip(region.positions, region.haplotypes.tolist())):
        calls = [f"{first}|{second}" for first, second in pairs]
        print(chromosome, position, f"{region.name}.{index}", "A\tG\t.\tPASS\t.\tGT", *calls, sep="\t", file=vcf)


def main(folder, count, sizes, share, random):
    os.makedirs(f"{folder}/tracks")
    tracks = [pyBigWig.open(f"{folder}/tracks/{person}.bw", "w") for person in PEOPLE]
    for track in tracks:
        track.addHeader([(chromosome, (count + 2) * SPACING) for chromosome in CHROMOSOMES], maxZooms=0)
    depths = random.gamma(10, 1 / 10, len(PEOPLE))

    with open(f"{folder}/regions.bed", "w") as bed, gzip.open(f"{folder}/variants.vcf.gz", "wt", 1) as vcf:
        print("##fileformat=VCFv4.2", file=vcf)
        print("#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT", *PEOPLE, sep="\t", file=vcf)
        for chromosome, numbers in zip(CHROMOSOMES, numpy.array_split(range(count), len(CHROMOSOMES))):
            starts = SPACING * (1 + numpy.arange(len(numbers)))
            regions = [draw_region(*place, sizes, share, depths, random) for place in zip(numbers, starts)]
            write_counts(tracks, chromosome, regions)
            for region in regions:
                print(chromosome, region.start, region.start + sizes[0], region.name, sep="\t", file=bed)
                write_variants(vcf, chromosome, region)

    for track in tracks:
        track.close()


folder, count, bases, variants, share, seed = sys.argv[1:]
main(folder, int(count), (int(bases), int(variants)), float(share), numpy.random.default_rng(int(seed)))
