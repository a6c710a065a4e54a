"""The steps from `schemas/` to `generated/`. Run them through `./codegen.sh`."""
