#!/bin/sh
# Tells Snakemake how a job stands. Without this, a job that Slurm kills for time or memory would be awaited forever.
job=${1%%;*}
state=$(squeue --noheader --states=all --jobs="$job" --format=%T 2>/dev/null)
[ -n "$state" ] || state=$(sacct --noheader --allocations --parsable2 --jobs="$job" --format=State 2>/dev/null)
case $state in
    COMPLETED*) echo success ;;
    BOOT_FAIL* | CANCELLED* | DEADLINE* | FAILED* | LAUNCH_FAILED* | NODE_FAIL*) echo failed ;;
    OUT_OF_MEMORY* | PREEMPTED* | RECONFIG_FAIL* | REVOKED* | TIMEOUT*) echo failed ;;
    # With no word of the job, a controller that is down will be back; one that is up has lost it.
    "") if scontrol ping >/dev/null 2>&1; then echo failed; else echo running; fi ;;
    # In every other state the job waits, is held or runs, and a retry would run beside it.
    *) echo running ;;
esac
