"""The autograder's two shell scripts."""

# Gradescope unpacks the zip in ROOT/source, and runs a copy of run_autograder from ROOT.
_START = """\
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
bundle=$here
[ -d "$bundle/packages" ] || bundle=$here/source
python=$bundle/venv/bin/python
export PYTHONPATH=$bundle/packages PYTHONUTF8=1 OPENBLAS_NUM_THREADS=1
umask 022
"""

SETUP = f"""\
#!/usr/bin/env bash
# Gradescope's own harness runs on the system python3, so nothing is installed into that.
set -euo pipefail
{_START}
base=
for name in python3 python3.{{10..15}}; do
  if "$name" -c 'import sys; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; then
    base=$name
    break
  fi
done
if [ -z "$base" ]; then
  echo "lpgrade needs Python 3.10 or later. Choose Ubuntu 22.04 or later as the base image." >&2
  exit 1
fi

if ! "$base" -c 'import ensurepip, venv' 2>/dev/null; then
  apt-get update
  DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$base-venv"
fi
"$base" -m venv --clear "$bundle/venv"
"$python" -m pip install --no-cache-dir --prefer-binary -r "$bundle/requirements.txt"

# A broken bundle should fail the build, not the first student.
"$python" -c '
import sys, lpgrade.bundles.gradescope.run as run
run.read_assignment(sys.argv[1])' "$bundle/assignment/assignment.yaml"

chmod a+rx "$bundle"
chmod -R a+rX "$bundle/venv" "$bundle/packages"
chmod -R go-rwx "$bundle/assignment"
"""

RUN = f"""\
#!/usr/bin/env bash
{_START}
root=$here
[ -d "$root/submission" ] || root=$(dirname "$bundle")

# This stands if Python cannot start.
mkdir -p "$root/results"
cat >"$root/results/results.json" <<'END'
{{"score": 0, "tests": [], "stdout_visibility": "hidden", "output_format": "text",
 "output": "The grader did not start. This is no mark for your work. Tell your instructor."}}
END

for private in "$bundle/assignment" "$root/results" "$root/submission_metadata.json"; do
  [ ! -e "$private" ] || chmod go-rwx "$private"
done
export LPGRADE_USER=nobody

# The grader keeps its own time. This ends it, should it hang, before Gradescope gives up on it.
limit=()
command -v timeout >/dev/null && limit=(timeout --signal=KILL @SECONDS@)
cd "$root" && "${{limit[@]}}" "$python" -m lpgrade.bundles.gradescope.run "$bundle" "$root"
exit 0
"""
