#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# pip installs the Python module into a virtual environment, with no index to download from.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need git python3-venv
export PIP_NO_INDEX=1 PIP_CONFIG_FILE=/dev/null PIP_NO_CACHE_DIR=1 PIP_DISABLE_PIP_VERSION_CHECK=1
unset PIP_FIND_LINKS PYTHONPATH
venv=$scratch/venv clone=$scratch/clone
/usr/bin/python3 -m venv "$venv"

# A repository of its own, so that changes which are not committed yet are tested too.
mkdir -p "$clone/tools"
cp -r "$top/tools/python" "$clone/tools"
git -C "$clone" init -q
git -C "$clone" add .
git -C "$clone" -c user.name=test -c user.email=test@st7066.invalid commit -qnm 'Add the module'

installs_and_removes() {
	local file

	"$venv/bin/pip" install "$1"
	file=$("$venv/bin/python" -Ic 'import st7066; print(st7066.__file__)')
	[[ $file = "$venv"/* ]]
	cmp "$file" "$top/tools/python/st7066.py"
	"$venv/bin/pip" uninstall -y st7066
	find "$venv" -name 'st7066*' | diff /dev/null -
}

check pip.folder installs_and_removes "$clone/tools/python"
check pip.git_url installs_and_removes "git+file://$clone#subdirectory=tools/python"
finish
