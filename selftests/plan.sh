# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash disable=SC2034 # run.sh sources this
# Which suites run where. A job is "KERNEL CLOCK SUITE..." in one guest, or "host SUITE".
# "make test" also runs each suite that this file does not name, a guest's on 6.12.

# These run on every kernel.
core='sim modules cases roms probe sysfs chardev covers new-device numbers virtual'
# These need Debian's programs in their guest.
with_programs='programs terminal pipes pieces libraries pages-fields python'
# These have make targets of their own.
run_apart='install hosts'

# "make check". It has about 220 s of one processor, of which a first build takes 80.
quick_hardware='boards faults:16x2_4_timed faults:backpack faults:stuck_low_4'
quick_hardware+=' faults:display_attached_later refresh:20x4_4_polled refresh:backpack'
quick_hardware+=' backpack:common_100 backpack:polled pace:pace_follows_the_oscillator'
quick_lcdctl='lcdctl layouts:big layouts:pages alerts:meanwhile pipes:output terminal'
quick_lcdctl+=' serve:shows_codes_glyphs_and_the_cursor'
quick_jobs=(
	"6.12 counted $core $quick_hardware properties:16x2"
	'host overlays' 'host timing:holds_with_posted_writes' 'host letters' 'host orbital'
	"6.12 counted $quick_lcdctl pieces programs:operation"
	'6.12 real lifetime:suspend_cuts_the_power' 'host doctor:no_answer' 'host shipped:grove'
)

# "make test", in the order of starting
all_jobs=(
	# On a new machine this job builds the debug kernel, which takes minutes.
	'debug counted faults storm floods compat properties backpack'
	# These need nothing that it fetches.
	'host package' 'host systems' 'host builds' 'host raspi' 'host fuzz'
	'6.12 counted faults floods properties backpack'
	'6.12 slow storm compat'
	'6.12 counted boards adapters readings us2066 refresh pace everywhere'
	"6.12 counted $core lcdctl spellings settings watch uevents layouts alerts released fairness"
	'6.12 counted programs terminal pipes pieces libraries pages-fields python'
	'6.12 counted serve lcdproc keys menu'
	'6.12 counted pages pages-file pages-keys'
	'6.12 counted setup saving changing'
	"armhf counted $core"
	'host doctor' 'host shipped' 'host examples'
	# By now the debug kernel is there.
	"debug counted $core allocation"
	'debug counted boards'
	'debug real lifetime'
)

# Short ones, so that the lanes end together
last_jobs=(
	'amd64 counted new-device virtual' 'host kselftests' 'host demo' 'host test-board'
	"6.1 counted $core" 'host overlays' 'host shutdown' '6.12 real lifetime' 'debug counted fairness'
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
