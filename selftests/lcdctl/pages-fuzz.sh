#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: pages-fuzz.sh [MINUTES]
# Fuzzes the parser of lcdctl pages. Without MINUTES the run is short and seeded. An input that
# fails is left in build/.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need clang
need "libclang-rt-$(clang -dumpversion | cut -d. -f1)-dev"
build_host fuzz-pages

corpus=$scratch/corpus limit=(-seed=7066 -runs=20000)
if [ $# != 0 ]; then
	[[ $1 =~ ^[1-9][0-9]*$ ]] || die "MINUTES must be a number, not $1"
	corpus=$cache/corpus-pages limit=("-max_total_time=$(($1 * 60))")
fi

# Each line of the example is a start.
mkdir -p "$corpus"
sed 's/^/6/' "$top/tools/lcdctl/pages/example.pages" | split -l 1 - "$corpus/line-"
printf '6{{{file:4 a}}}{}\n\n--- 2\nが{gap}é{bar:3 run {a}}\n' >"$corpus/rare"

check pages-fuzz.rows_stay_text "$build/host/fuzz-pages" "${limit[@]}" -max_len=300 -timeout=10 \
	"-artifact_prefix=$build/" "$corpus"
sed -n 's/^Done/# measured: fuzzing lcdctl pages:/p' "$scratch/output"
finish
