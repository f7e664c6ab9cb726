"""Writes the dsQTL study as a genome's own files, with its samples in other orders than the text files have.

Usage: write_dsqtl.py COUNTS GENOTYPES FOLDER
"""

import random
import sys
from pathlib import Path

import pyBigWig

CHROMOSOME = "chr17"
CHROMOSOME_LENGTH = 78_774_742
START = 10_160_988


def rows_of(path):
    return [line.split() for line in Path(path).read_text().splitlines()]


def write_track(path, counts):
    covered = [base for base, count in enumerate(counts) if float(count) != 0]
    track = pyBigWig.open(str(path), "w")
    track.addHeader([(CHROMOSOME, CHROMOSOME_LENGTH)], maxZooms=0)

    # A read on either side shows up any slip of one base.
    starts = [START - 1, *(START + base for base in covered), START + len(counts)]
    values = [1000.0, *(float(counts[base]) for base in covered), 1000.0]
    track.addEntries(CHROMOSOME, starts, values=values, span=1)
    track.close()


def write_variants(path, snps, ids, order):
    columns = ["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT"]
    lines = [["##fileformat=VCFv4.2"], columns + [ids[person] for person in order]]
    for name, counted, other, *dosages in snps:
        position = name.split(".")[1]
        fixed = [CHROMOSOME, position, name, other, counted, ".", "PASS", ".", "DS"]
        lines.append(fixed + [dosages[person] for person in order])
    path.write_text("".join("\t".join(line) + "\n" for line in lines))


def main(counts, snps, folder):
    rng = random.Random(1)
    people = range(len(counts))
    ids = [f"NA{number}" for number in rng.sample(range(18000, 19999), len(people))]
    (folder / "tracks").mkdir(parents=True)
    for sample, own in zip(ids, counts):
        write_track(folder / "tracks" / f"{sample}.bw", own)

    write_variants(folder / "variants.vcf", snps, ids, order=rng.sample(people, len(people)))
    (folder / "regions.bed").write_text(f"{CHROMOSOME}\t{START}\t{START + len(counts[0])}\tdsqtl-counts\n")


main(rows_of(sys.argv[1]), rows_of(sys.argv[2]), Path(sys.argv[3]))
