#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make install" and the package, from the last commit to text on the glass, in a Debian guest;
# upgrades from the last release, and those that fail. This script is the Pi's firmware and its
# compiler for modules; installed.sh has the steps.
#
# With RESUME set, it goes on from the disk that the last step to pass has left.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/rig/debian.sh
. "$rig/debian.sh"

RELEASED=dbdcd71
work=$build/install
disk=$scratch/disk shared=$scratch/shared
export TREE=$scratch/tree.dtb

need git
"$rig/fetch.sh" source
build_guest 6.1 build/6.1/lcd-sim.ko build/pi.dtb
build_guest 6.12 build/6.12/{lcd-sim,hd44780}.ko build/guest/bin/viewer
build_host merge
fetch_debian

# from_boot_partition FILE
from_boot_partition() {
	debugfs -R "cat /boot/firmware/$1" "$disk" 2>/dev/null
}

# Applies the installed overlays that config.txt on the disk asks for.
read_config() {
	local words

	pi_tree "$TREE"
	fdtput -ts "$TREE" /sim-pi-i2c status okay
	while IFS=, read -ra words; do
		[ "${words[0]}" != st7066 ] || words+=("${pi_wiring[@]}")
		from_boot_partition "overlays/${words[0]}.dtbo" >"$scratch/overlay"
		"$build/host/merge" "$TREE" "$TREE" "$scratch/overlay" "${words[@]:1}"
	done < <(from_boot_partition config.txt | cut -c1-98 | sed -nE '
		s/^dtoverlay=(st7066)/;\1/p; /^dtparam=i2c/d; s/^dtparam=/,/p' | tr -d '\n' | tr ';' '\n' | grep .)
	[ -z "${COMPATIBLE-}" ] || fdtput -ts "$TREE" /auxdisplay compatible "$COMPATIBLE"
	[ -z "${BUS-}" ] || fdtput -pts "$TREE" /aliases "i2c$BUS" /sim-pi-i2c
}

# compile KERNEL: builds the folder that DKMS has sent. The same source is built only once.
compile() {
	local folder

	folder=$work/modules/$1-$(sha256sum <"$shared/source.tar" | cut -c1-16)
	mkdir -p "$folder"
	[ -e "$folder/Makefile" ] || tar -xC "$folder" -f "$shared/source.tar"
	"$cache/linux-$(cut -d. -f1,2 <<<"$1")/make" -s -j"$(nproc)" "M=$folder" modules &&
		cp "$folder/st7066.ko" "$shared"
}

# The other end of build_on_host in installed.sh
serve_compiler() {
	local status

	while sleep 0.5; do
		[ -e "$shared/request" ] || continue
		status=0
		compile "$(<"$shared/request")" >"$shared/make.log" 2>&1 || status=$?
		rm "$shared/request"
		echo $status >"$shared/status.new"
		mv "$shared/status.new" "$shared/status"
	done
}

# boot KERNEL STEP...
boot() {
	rm -rf "$shared"
	mkdir "$shared"
	git -C "$top" archive -o "$shared/new.tar" HEAD
	git -C "$top" archive -o "$shared/released.tar" $RELEASED
	cp -r "$top/selftests/packaging/installed.sh" "$top/selftests/text/charts" "$build/guest/bin/viewer" \
		"$build"/6.12/{charlcd,hd44780*}.ko "$cache/busybox/root/bin/busybox" \
		"$rig/cc-once" "$top/tools/testing/sim/state.h" "$shared"
	printf '#!/bin/sh\nexec bash /test/installed.sh %s >/dev/console 2>&1\n' "${*:2}" >"$shared/run"
	chmod -R a+rX "$shared"
	chmod a+x "$shared/run"
	read_config

	serve_compiler &
	trap 'kill $!' EXIT
	boot_debian "$1" "$disk" "$shared" /sbin/init | tee "$work/console"
	grep -qx 'Every step has passed' "$work/console"
}

# step NAME KERNEL STEP...: each boot builds on the one before.
step() {
	local started=$SECONDS

	steps=$((steps + 1))
	if ((steps <= passed)); then
		check "install.$1 # SKIP it passed before" true
		return
	fi
	say "Step $steps, $1; its console is in $work/console"
	cp --sparse=always "$last_disk" "$disk"
	check "install.$1" boot "${@:2}"
	[ $failures = 0 ] || { say 'To go on from here: make test-install RESUME=1'; finish; exit; }
	mv "$disk" "$work/disk.$steps"
	rm -f "$work/disk.$((steps - 1))"
	last_disk=$work/disk.$steps
	echo "# measured: $1 took $((SECONDS - started)) s"
}

[ -n "${RESUME-}" ] || rm -rf "$work"
mkdir -p "$work"
steps=0 passed=0
last_disk=$(find "$work" -maxdepth 1 -name 'disk.*' | sort -V | tail -n 1)
if [ -n "$last_disk" ]; then passed=${last_disk##*.}; else last_disk=$cache/debian/disk; fi
old=$(release_of 6.1) new=$(release_of 6.12)

step readme.with_the_rule 6.1 by_make save_settings
BUS=7 step readme.is_back_by_the_rule 6.1 backpack_is_back=7 settings_are_back is_left_alone \
	reload_module backpack_is_back=7 replug_adapter backpack_is_back=7 settings_are_back \
	remove_setup first_screen_on_a_pi
step readme.is_back_by_config_txt 6.1 backpack_is_back=0 settings_are_back move_to_gpio \
	failed_upgrade interrupted_upgrade "add_kernel=$new" "add_mainline=$new"
COMPATIBLE=hit,hd44780 step make.on_a_new_kernel_and_uninstalls 6.12 shows_text mainline_loses \
	further_display_on_a_pi enable_pages uninstall_by_make "remove_kernel=$old" released_by_make \
	further_display_by_rule
step make.upgrades_the_release 6.12 shows_text upgrade_by_make shows_text reload_module shows_text \
	further_display_is_back uninstall_by_make released_package
step deb.upgrades_the_release 6.12 shows_text upgrade_package shows_text failed_package_upgrade \
	"add_kernel=$old" enable_pages
step deb.on_a_new_kernel_and_purges 6.1 pages_run_from_boot pages_follow_changes \
	pages_take_options shows_text further_display_by_rule purge
rm "$last_disk"
finish
