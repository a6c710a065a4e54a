#!/usr/bin/env bash
# Rebuilds generated/ from schemas/. With --check, changes nothing and fails if the two differ.
set -euo pipefail
cd "$(dirname "$0")"

tools="${REDISPATCH_CODEGEN_VENV:-$PWD/.venv-codegen}"
if ! cmp -s codegen/requirements.txt "$tools/requirements.txt"; then
  "${PYTHON:-python3}" -m venv "$tools"
  "$tools/bin/python" -m pip install --quiet -r codegen/requirements.txt
  cp codegen/requirements.txt "$tools/requirements.txt"
fi

# xsdata looks for ruff on PATH.
PATH="$tools/bin:$PATH" PYTHONPATH=src PYTHONHASHSEED=0 PYTHONUTF8=1 \
  exec "$tools/bin/python" -B -m codegen "$@"
