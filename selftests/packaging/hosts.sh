#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# The README's commands, from a fresh clone of the last commit on a bare Debian. It needs root.
#
#   HOSTS    releases (default: bookworm trixie); trixie-arm64 is one of another architecture,
#            whose programs the host must be able to run, as with qemu-user-static
#   STEPS    make's targets (default: demo lint test bench); also test=SUITE,SUITE and
#            kernels, which only fetches every stock kernel
#   RESUME   if set, goes on in the tree that a failed run has left, which is no longer bare

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/rig/apt.sh
. "$rig/apt.sh"

need git mmdebstrap arch-test bubblewrap debian-archive-keyring
logs=$build/hosts
mkdir -p "$logs" "$cache"

# It has apt and make, and reaches the mirrors as the host does.
make_tree() {
	local sources

	as_root rm -rf "$tree"
	sources=$(sources_of "$release" | grep -v backports)
	apt-config dump Acquire::http Acquire::https >"$scratch/apt.conf"
	as_root mmdebstrap --variant=apt --include=make,ca-certificates "--aptopt=$scratch/apt.conf" \
		--dpkgopt=force-unsafe-io "--architectures=$arch" "$release" "$tree" - <<<"$sources"
}

clone() {
	rm -rf "$scratch/clone"
	git clone -q "$top" "$scratch/clone"
	as_root rm -rf "$tree/root/st7066"
	as_root cp -r "$scratch/clone" "$tree/root/st7066"
}

in_tree() {
	as_root bwrap --bind "$tree" / --dev /dev --proc /proc --ro-bind /sys /sys \
		--ro-bind /etc/hosts /etc/hosts --chdir /root/st7066 --unshare-pid --die-with-parent \
		env -i HOME=/root PATH=/usr/sbin:/usr/bin LANG=C.UTF-8 \
		${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} \
		"$@" </dev/null 2>&1 | tee "$log"
}

run_step() {
	local suites=${1#test=}

	case $1 in
	kernels) in_tree tools/testing/rig/fetch.sh 6.1 6.12 armhf rpi amd64 newest source ;;
	test=*) in_tree make test "SUITE=${suites//,/ }" ;;
	demo) in_tree make demo && contains "$log" '║21.5°C          ║' ;;
	*) in_tree make "$1" ;;
	esac
}

for host in ${HOSTS:-bookworm trixie}; do
	[[ $host = @(bookworm|trixie)?(-amd64|-arm64) ]] ||
		die "HOSTS takes bookworm and trixie, alone or with -amd64 or -arm64, not $host"
	IFS=- read -r release arch <<<"$host"
	arch=${arch:-$host_arch}
	arch-test "$arch" >/dev/null ||
		die "this host cannot run programs for $arch; install qemu-user-static"
	tree=$cache/host-$host
	failed_before=$failures
	if [ -z "${RESUME-}" ] || [ ! -x "$tree/usr/bin/make" ]; then
		say "Making a bare $host"
		check "hosts.$host.is_made" make_tree
		[ $failures = $failed_before ] || continue
	fi
	clone
	for step in ${STEPS:-demo lint test bench}; do
		log=$logs/$host-${step//\//_}.log
		say "Running $step; its output is in $log"
		check "hosts.$host.$step" run_step "$step"
	done
	[ $failures != $failed_before ] || as_root rm -rf "$tree"
done
finish
