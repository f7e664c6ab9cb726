"""Writes the fixtures of the genome readers with pyBigWig, bgzip and tabix. BigWigTests holds the same formulas."""

import subprocess
from pathlib import Path

import pyBigWig

HERE = Path(__file__).parent


def create(name, chromosomes, zooms):
    track = pyBigWig.open(str(HERE / name), "w")
    track.addHeader(chromosomes, maxZooms=zooms)
    return track


def write_kinds():
    """Each kind of block, with enough entries for several of them, and then NaN."""
    track = create("kinds.bw", [("graph", 100000), ("variable", 100000), ("fixed", 100000), ("gaps", 100)], zooms=1)
    starts = [5 + 10 * i for i in range(3000)]
    ends = [start + 1 + i % 4 for i, start in enumerate(starts)]
    track.addEntries(["graph"] * 3000, starts, ends=ends, values=[i % 7 - 2.5 for i in range(3000)])
    track.addEntries("variable", [3 + 8 * i for i in range(4500)], values=[1.0 + i % 5 for i in range(4500)], span=3)
    track.addEntries("fixed", 100, values=[0.25 * (i % 9) for i in range(9000)], span=2, step=5)
    track.addEntries("gaps", 10, values=[1.0, float("nan"), 3.0], span=1, step=1)
    track.close()


def write_deep():
    """A block for each of many chromosomes, so that the index has more than one level."""
    track = create("deep.bw", [(f"c{number}", 1000) for number in range(300)], zooms=0)
    for number in range(300):
        track.addEntries([f"c{number}"], [number], ends=[number + 2], values=[number + 1.0])
    track.close()


def write_small():
    """Few bytes besides those of the headers and the index, for the fuzzer."""
    track = create("small.bw", [("chr1", 100000)], zooms=0)
    track.addEntries(["chr1", "chr1"], [1, 6], ends=[4, 7], values=[2.0, 0.5])
    track.addEntries("chr1", [7995, 8001], values=[1.0, 3.0], span=2)
    track.addEntries("chr1", 50000, values=[4.0, 1.0], span=1, step=3)
    track.close()


def write_indexed():
    """Variants in several bins of either index."""
    lines = ["##fileformat=VCFv4.2", "#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ta\tb"]
    for chromosome in ("chr2", "chr10", "chr1"):
        for position in range(1000, 100000, 7000):
            lines.append(f"{chromosome}\t{position}\t.\tA\tG\t.\t.\t.\tDS\t0\t{position / 100000}")
    (HERE / "indexed.vcf").write_text("\n".join(lines) + "\n")
    subprocess.run(["bgzip", "--force", HERE / "indexed.vcf"], check=True)
    for kind in ([], ["--csi"]):
        subprocess.run(["tabix", "--force", "--preset", "vcf", *kind, HERE / "indexed.vcf.gz"], check=True)


write_kinds()
write_deep()
write_small()
create("empty.bw", [("chr1", 1000)], zooms=0).close()
write_indexed()
