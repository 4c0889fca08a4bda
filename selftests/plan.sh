# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # run.sh sources this
# Which suites run where. A job is "KERNEL CLOCK SUITE..." in one guest, or "host SUITE".
# "make test" also runs each suite that this file does not name, a guest's on 6.12.

# These run on every kernel.
core='sim modules cases roms probe sysfs chardev covers'
# These need Debian's programs in their guest.
with_programs='programs terminal pieces libraries'
# These have make targets of their own.
run_apart='install hosts'

# "make check", the longest first. It has four minutes of one processor, building included.
quick_jobs=(
	"6.12 counted $core boards released lcdctl"
	'host overlays' 'host timing' 'host letters' 'host vterm'
)

# "make test", in the order of starting
all_jobs=(
	# On a new machine this job builds the debug kernel, which takes minutes.
	'debug counted faults storm floods compat properties backpack'
	# These need nothing that it fetches.
	'host package' 'host systems' 'host builds' 'host raspi' 'host fuzz'
	'6.12 counted faults floods properties backpack'
	'6.12 slow storm compat'
	'6.12 counted boards refresh pace everywhere'
	"6.12 counted $core lcdctl layouts released fairness"
	'6.12 counted programs terminal pieces libraries'
	'6.12 counted serve lcdproc'
	"armhf counted $core"
	'host doctor' 'host shipped' 'host examples'
	# By now the debug kernel is there.
	"debug counted $core allocation"
	'debug counted boards'
	'debug real lifetime'
)

# Short ones, so that the lanes end together
last_jobs=(
	'host kselftests' 'host demo' 'host test-board' "6.1 counted $core" 'host overlays'
	'host shutdown' '6.12 real lifetime' 'debug counted fairness'
	'host timing' 'host letters' 'host vterm' 'host orbital' 'host archive'
)

# clock_for KERNEL SUITE: as in the jobs above. The kernel's suspend test spins for a second.
clock_for() {
	case $1:$2 in
	*:lifetime) echo real ;;
	6.12:storm | 6.12:compat) echo slow ;;
	*) echo counted ;;
	esac
}
