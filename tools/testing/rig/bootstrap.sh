#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# Usage: bootstrap.sh PACKAGE...
# The first process of a Debian guest that is only unpacked: installs it, and gives it
# a Raspberry Pi's boot folder, its ordinary user, and a user outside every group.

set -e
export PATH=/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive
mount -t proc proc /proc
chown -R 0:0 /etc /usr /var

touch /var/lib/dpkg/status
echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/guest
# shellcheck disable=SC2046 # the names have no spaces
dpkg --force-depends --install $(cat /essential)
echo 'deb [trusted=yes] file:/repository ./' >/etc/apt/sources.list
echo '/dev/vda / ext4 defaults 0 0' >/etc/fstab
apt-get update
apt-get -y --no-install-recommends install "$@"

mkdir -p /boot/firmware/overlays
touch /boot/firmware/config.txt
echo "127.0.0.1 localhost" >/etc/hosts
echo localhost >/etc/hostname
useradd -m -s /bin/bash -G video,sudo pi
useradd -m visitor
echo 'pi ALL=(ALL) NOPASSWD: ALL' >/etc/sudoers.d/pi

sync
mount -o remount,ro / || true
echo The guest is set up
# The kernel panics now, which ends QEMU.
