#!/bin/sh
# Installs torch with the given pip: the small CPU build if pip can find it, else the ordinary one.
set -eu
pip=$1
wanted=torch==2.13.0

"$pip" show --quiet torch 2>/dev/null && exit 0
if [ "$(uname -s)" = Linux ]; then  # elsewhere the ordinary build is the small one
    "$pip" install --quiet "$wanted+cpu" ${TORCH_INDEX:+--index-url "$TORCH_INDEX"} 2>/dev/null && exit 0
    echo "Installing the ordinary torch, which takes several gigabytes; to avoid that, set TORCH_INDEX to the CPU index on PyTorch's install page." >&2
fi
"$pip" install --quiet "$wanted"
