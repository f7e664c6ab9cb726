# Copy this file, and edit it. Paths are relative to where snakemake runs.
input: regions
formula: candidate + sex
arguments: [--design, people.csv, --candidates, snps.txt, --region-candidates, nearby.csv]
out: scan-results

# For a genome's own files. Index the VCF file with tabix, so that each shard reads only its part.
# input: tracks
# arguments: [--design, people.csv, --regions, peaks.bed, --candidates, variants.vcf.gz, --window, 2000]

shards: 64
threads: 4
memory_mb: 1000
minutes: 240

# The tool, as the compute nodes find it.
mgrove: mgrove
