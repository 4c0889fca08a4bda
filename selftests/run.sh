#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: run.sh --quick | [--kernel KERNEL] [SUITE...]
#
# A suite lies in the folder of its subject. NAME.c runs in a guest; NAME.sh and host/NAME.c
# run on the host. Named suites print all their output. Otherwise the jobs of plan.sh run side
# by side, print a line each and what failed, and leave their output in build/logs.
# NAME:PART is one fixture, variant or test of kselftest's harness, or one check of a script.

# shellcheck source=tools/testing/rig/guest.sh
. "$(dirname "$0")/../tools/testing/rig/guest.sh"
# shellcheck source=selftests/plan.sh
. "$top/selftests/plan.sh"

logs=${LOGS:-$build/logs}
jobs=()

# is_among WORD WORDS
is_among() {
	[[ " $2 " = *" $1 "* ]]
}

# Prints the path of a subject's file, and fails if there is none.
find_file() {
	compgen -G "$top/selftests/*/$1" | grep -vE '/(lib/[^/]*|real-hardware/[^/]*\.c|run\.sh)$'
}

plan_suites() {
	local word suite on=${kernel:-6.12}

	for word; do
		suite=${word%%:*}
		if find_file "$suite.c" >/dev/null; then
			jobs+=("$on $(clock_for "$on" "$suite") $word")
		elif find_file "$suite.sh" >/dev/null || find_file "host/$suite.c" >/dev/null; then
			jobs+=("host $word")
		else
			die "there is no suite $suite in the folders of selftests"
		fi
	done
}

# A script or a host's program is a suite if it prints results.
list_suites() (
	cd "$top/selftests"
	{
		printf '%s\n' ./*/*.c | grep -vE '/(lib|real-hardware)/'
		grep -l '^\. .*/lib/tap\.sh' ./*/*.sh
		grep -l 'include <kselftest' ./*/host/*.c
	} | sed -E 's|.*/(.*)\.[a-z]+$|\1|' | sort -u
)

plan_everything() {
	local suite

	need_debian
	jobs=("${all_jobs[@]}")
	for suite in $(list_suites); do
		is_among "$suite" "${all_jobs[*]} ${last_jobs[*]} $run_apart" || plan_suites "$suite"
	done
	jobs+=("${last_jobs[@]}")
}

guest_job() {
	local kernel=$1 clock=$2 processors=1 programs=() options=() suite

	for suite in "${@:3}"; do
		suite=${suite%%:*}
		programs+=("tests/$suite")
		[[ $(find_file "$suite.c") != */@(lcdctl|manual)/$suite.c ]] || programs+=(bin/lcdctl)
		! is_among "$suite" "$with_programs" || local -x WITH_PROGRAMS=1
		[ "$suite" != lcdproc ] || local -x WITH_LCDPROC=1
	done
	[ "$kernel" != debug ] || processors=2
	# Counted processors take turns. Beside a busy one, any sleep on the other lasts a tick.
	! is_among fairness "${*:3}" || processors=1
	# Mainline's drivers come from the 6.12 source.
	[[ $kernel != @(6.12|debug) ]] || options=(WITH_MAINLINE=1)

	"$rig/fetch.sh" source
	build_guest "$kernel" "PROGRAMS=${programs[*]}" "${options[@]}"
	run_guest "$kernel" "$clock" "$processors" "${GUEST_PRELUDE-:}; sh /suites.sh ${*:3}"
}

host_job() {
	local suite=${1%%:*} part=${1#*:} script options=()

	[[ $1 != *:* ]] || options=(-f "$part" -v "$part" -t "$part")
	if script=$(find_file "$suite.sh"); then
		[ "$1" = "$suite" ] || local -x ONLY_CHECK=$part
		"$script"
	else
		need unicode-data libvterm-dev
		"$rig/fetch.sh" source
		build_host "$suite"
		"$build/host/$suite" "${options[@]}"
	fi
}

run_job() {
	if [ "$1" = host ]; then host_job "$2"; else guest_job "$@"; fi
}

# Prints "PASSED FAILED SKIPPED" for a job's output. A job that stopped short has failed,
# and so has a suite with no tests, and a guest that skipped one, since it has all that they need.
tally() {
	awk -v "may_skip=$([[ ${1##*/} = host-* ]] && echo 1)" '
		/^1\.\.0( |$)/ { failed++ }
		/^1\.\.[0-9]+$/ { planned += substr($0, 4) }
		/^ok .*# SKIP/ { if (may_skip) skipped++; else failed++; next }
		/^ok / { passed++ }
		/^not ok / { failed++ }
		/^# exit status / { status = $4 }
		END {
			whole = planned && planned == passed + failed + skipped && status == "0"
			print passed + 0, failed ? failed : !whole, skipped + 0
		}' "$1"
}

# In a subshell of its own, since "set -e" does nothing in a command that is being tested.
log_job() {
	set +e
	(set -e && run_job "$@") 2>&1
	echo "# exit status $?"
}

# Passes on what a job says of downloads and long builds.
show_preparations() {
	sed -unE 's/^(Installing|Downloading|Building) /                           &/p'
}

report_job() {
	local log=$1 title=${*:2} started=$SECONDS passed failed

	((${#title} <= 70)) || title="${title:0:67}..."
	printf '%18s %3d:%02d  %s\n' 'started at' $((started / 60)) $((started % 60)) "$title"
	log_job "${@:2}" | tee "$log" | show_preparations
	read -r passed failed _ < <(tally "$log")
	[ "$failed" = 0 ] || grep -vP '^(ok (?!.*# SKIP)|#  *(RUN|OK) )' "$log" | tail -n 100
	printf '%4d ok %3d not ok %4d s  %s\n' "$passed" "$failed" $((SECONDS - started)) "$title"
	sed -n 's/^# measured: /        /p' "$log"
}

kernel=
if [ "${1-}" = --kernel ]; then
	kernel=${2:?--kernel needs a name}
	shift 2
fi
if [ "$*" = --quick ]; then
	[ -z "$kernel" ] || die "--quick takes no kernel"
	jobs=("${quick_jobs[@]}")
elif [ $# != 0 ]; then
	kernel=${kernel:-6.12}
	plan_suites "$@"
elif [ -n "$kernel" ]; then
	jobs=("$kernel counted $core")
else
	plan_everything
fi
[ -n "$kernel" ] || echo "${#jobs[@]} jobs, $(nproc) at a time. Their output goes to $logs."

rm -rf "$logs"
mkdir -p "$logs"
for index in "${!jobs[@]}"; do
	read -ra job <<<"${jobs[index]}"
	log=$logs/$(IFS=- && echo "${job[*]:0:3}").log
	[ ! -e "$log" ] || log=${log%.log}-$index.log
	: >"$log"
	if [ -n "$kernel" ]; then
		say "Preparing ${job[*]}"
		log_job "${job[@]}" | tee "$log"
		continue
	fi
	((index < $(nproc))) || wait -n || true
	report_job "$log" "${job[@]}" &
done
wait

for log in "$logs"/*.log; do
	tally "$log"
done | awk '
	{ passed += $1; failed += $2; skipped += $3 }
	END {
		print passed " passed, " failed " failed" (skipped ? ", " skipped " skipped" : "")
		exit failed || !passed
	}'
