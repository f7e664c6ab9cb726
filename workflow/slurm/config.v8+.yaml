# A profile for Snakemake 8 and later, which prefer this file to config.yaml. It has not been tested.
# It needs snakemake-executor-plugin-cluster-generic. Add your site's partition or account to the sbatch line.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  sbatch --parsable --job-name=mgrove --cpus-per-task={threads}
  --mem={resources.mem_mb} --time={resources.minutes}
cluster-generic-status-cmd: status.sh
cluster-generic-cancel-cmd: scancel
jobs: 200
retries: 2
latency-wait: 60
rerun-incomplete: true
