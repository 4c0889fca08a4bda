#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: fuzz.sh [MINUTES]
# The driver's text gets three quarters of the time, and lcdctl serve's decoder the rest.
# Without MINUTES the run is short and seeded. An input that fails is left in build/.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"

need clang
need "libclang-rt-$(clang -dumpversion | cut -d. -f1)-dev"
build_host fuzz fuzz-orbital

if [ $# = 0 ]; then
	corpus=$scratch/corpus limit=(-seed=7066 -runs=15000)
	orbital_limit=(-seed=7066 -runs=5000)
else
	[[ $1 =~ ^[1-9][0-9]*$ ]] || die "MINUTES must be a number, not $1"
	corpus=$cache/corpus limit=("-max_total_time=$(($1 * 45))")
	orbital_limit=("-max_total_time=$(($1 * 15))")
fi

# What the data cases write is the first corpus.
mkdir -p "$corpus"
count=0
while read -r text; do
	count=$((count + 1))
	printf '%02d%b' $((count % 100)) "$text" >"$corpus/case-$count"
done < <(sed -n 's/^write //p' "$top"/selftests/text/cases/*.txt)

check fuzz.invariants_hold "$build/host/fuzz" "${limit[@]}" -max_len=400 -timeout=10 \
	"-artifact_prefix=$build/" "$corpus"
sed -n 's/^Done/# measured: fuzzing:/p' "$scratch/output"

mkdir -p "$corpus-orbital"
printf '00\376X\376G\1\2text\376N\1abcdefgh\1\376J\376V\376P\376\3767' >"$corpus-orbital/frame"
check fuzz.orbital_text_stays_text "$build/host/fuzz-orbital" "${orbital_limit[@]}" -max_len=400 \
	-timeout=10 "-artifact_prefix=$build/" "$corpus-orbital"
sed -n 's/^Done/# measured: fuzzing lcdctl serve:/p' "$scratch/output"
finish
