#!/bin/bash
# Shares a study among the tasks of a Slurm job array. Submitting it again is safe: finished
# datasets are skipped, and those that a killed task left are redone.
#
#   export ERPSEP_JAR=/path/to/erpsep.jar
#   sbatch --array=1-10 erpsep-array.sh auto /data/study --out-dir /data/results --window 0 800
#
# The arguments are those of "erpsep run". To redo some tasks alone, set ERPSEP_PARTS to the size
# of the first array; their numbers must then count from 1.
#SBATCH --job-name=erpsep
#SBATCH --cpus-per-task=2
#SBATCH --mem=4G
#SBATCH --time=02:00:00
#SBATCH --output=erpsep-%A_%a.log
set -euo pipefail
: "${ERPSEP_JAR:?Set ERPSEP_JAR to the path of erpsep.jar}"
: "${SLURM_ARRAY_TASK_ID:?Submit this with sbatch --array=1-N}"

if [[ -n ${ERPSEP_PARTS:-} ]]; then
  part=$SLURM_ARRAY_TASK_ID/$ERPSEP_PARTS
elif ((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1 == SLURM_ARRAY_TASK_COUNT)); then
  part=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))/$SLURM_ARRAY_TASK_COUNT
else
  echo "The array has gaps. Set ERPSEP_PARTS to the size of the whole array." >&2
  exit 2
fi

# The JVM needs some of the job's memory beside its heap.
memory=${SLURM_MEM_PER_NODE:-4096}
exec java "-Xmx$((memory * 4 / 5))m" -jar "$ERPSEP_JAR" run "$@" \
  --part "$part" --threads "${SLURM_CPUS_PER_TASK:-1}"
