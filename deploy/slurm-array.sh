#!/usr/bin/env bash
# Each task of the array is a worker that ends when the work does. See docs/deployment.md.
#SBATCH --job-name=seriesmill
#SBATCH --array=1-10
#SBATCH --cpus-per-task=4
#SBATCH --mem=10G
#SBATCH --time=02:00:00
#SBATCH --signal=B:TERM@60
#SBATCH --output=seriesmill-%A-%a.log
set -euo pipefail

: "${SERIESMILL_DB:?export it before sbatch, as a mysql:// URL}"
: "${SERIESMILL_QUEUE:?export it before sbatch, as a redis:// URL}"

# With exec, the SIGTERM that Slurm sends a minute before the time limit reaches the worker, which saves what it has.
exec seriesmill worker --until-idle --threads "${SLURM_CPUS_PER_TASK:-1}" "$@"
