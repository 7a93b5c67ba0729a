#!/usr/bin/env bash
# Runs pytest on the package as a wheel has it, outside the checkout. scripts/test makes the venv.
# shellcheck source=tests/installed/scratch.sh
source "$(dirname "$0")/../installed/scratch.sh"
python=$build_dir/venv/bin/python
[[ -x $python ]] || exit 77

cmake --install "$build_dir" --component python --prefix "$work/site/eosmix" >/dev/null
PYTHONPATH=$work/site PYTHONDONTWRITEBYTECODE=1 \
  "$python" -m pytest -q -p no:cacheprovider "$source_dir/tests/python"
