#!/usr/bin/env bash
# Runs `redispatch` from this checkout, setting up .venv first if need be.
set -euo pipefail
here="$(cd "$(dirname "$0")" && pwd)"
"$here/.ci/venv" all
exec "$here/.venv/bin/redispatch" "$@"
