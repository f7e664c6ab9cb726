"""Simulates the genome example. It needs pyBigWig, bgzip and tabix, and writes beside itself."""

import random
import subprocess
from pathlib import Path

import pyBigWig

HERE = Path(__file__).parent
SAMPLES = [f"s{number:02}" for number in range(1, 25)]
CHROMOSOMES = [("chr1", 20000), ("chr2", 10000)]
PEAKS = [("chr1", 2000), ("chr1", 7000), ("chr1", 12000), ("chr2", 3000)]
WIDTH = 64
VARIANTS = [(chromosome, start + offset) for chromosome, start in PEAKS for offset in (-300, 30, 200, 450)]
CAUSAL = 5

rng = random.Random(1)


def rate(peak, base, sample, dosages):
    """The mean count. The causal variant opens a part of the second peak, and the treatment one of the fourth."""
    if peak == 1 and 20 <= base < 36:
        return 1 + 2 * dosages[CAUSAL][sample]
    if peak == 3 and 40 <= base < 56:
        return 1 + 2 * (sample % 2)
    return 1


def write_track(sample, dosages):
    track = pyBigWig.open(str(HERE / "tracks" / f"{SAMPLES[sample]}.bw"), "w")
    track.addHeader(CHROMOSOMES, maxZooms=0)
    for peak, (chromosome, start) in enumerate(PEAKS):
        counts = [int(rng.expovariate(1 / rate(peak, base, sample, dosages))) for base in range(WIDTH)]
        covered = [base for base in range(WIDTH) if counts[base] > 0]
        starts = [start + base for base in covered]
        track.addEntries(chromosome, starts, values=[float(counts[base]) for base in covered], span=1)
    track.close()


def write_variants(dosages):
    lines = ["##fileformat=VCFv4.2"]
    lines += [f"##contig=<ID={name},length={length}>" for name, length in CHROMOSOMES]
    lines += ['##FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">']
    lines += ["\t".join(["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT", *SAMPLES])]
    for number, ((chromosome, position), own) in enumerate(zip(VARIANTS, dosages), start=1):
        calls = [("0/0", "0/1", "1/1")[dosage] for dosage in own]
        lines += ["\t".join([chromosome, str(position), f"rs{number}", "A", "G", ".", "PASS", ".", "GT", *calls])]
    (HERE / "variants.vcf").write_text("\n".join(lines) + "\n")
    subprocess.run(["bgzip", "--force", HERE / "variants.vcf"], check=True)
    subprocess.run(["tabix", "--force", "--preset", "vcf", HERE / "variants.vcf.gz"], check=True)


def main():
    dosages = [[sum(rng.random() < 0.4 for _ in range(2)) for _ in SAMPLES] for _ in VARIANTS]
    write_variants(dosages)
    (HERE / "tracks").mkdir(exist_ok=True)
    for sample in range(len(SAMPLES)):
        write_track(sample, dosages)

    peaks = [f"{name}\t{start}\t{start + WIDTH}\tpeak{peak + 1}\n" for peak, (name, start) in enumerate(PEAKS)]
    (HERE / "peaks.bed").write_text("".join(peaks))
    rows = [f"{name},{('control', 'treated')[at % 2]},{rng.randint(20, 60)}\n" for at, name in enumerate(SAMPLES)]
    (HERE / "samples.csv").write_text("id,group,age\n" + "".join(rows))


main()
