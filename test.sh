#!/usr/bin/env bash
# Runs the tests, setting up .venv first if need be. Arguments go to pytest.
set -euo pipefail
cd "$(dirname "$0")"
.ci/venv dev
unset PYTHONDONTWRITEBYTECODE  # the tests start the command many times
exec .venv/bin/python -m pytest --numprocesses auto --dist loadgroup "$@"
