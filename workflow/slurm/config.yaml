# A profile for Snakemake 7. Add your site's partition or account to the sbatch line.
cluster: >-
  sbatch --parsable --job-name=mgrove --cpus-per-task={threads}
  --mem={resources.mem_mb} --time={resources.minutes}
cluster-status: status.sh
cluster-cancel: scancel
jobs: 200
retries: 2
latency-wait: 60
rerun-incomplete: true
