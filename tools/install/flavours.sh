#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Prints NAME for each installed linux-image-NAME that follows new kernels. Native ones
# only: a 32-bit Raspberry Pi OS has a 64-bit kernel too, but no compiler for it.

dpkg-query -Wf '${db:Status-Status} ${Architecture} ${Package}\n' 'linux-image-*' 2>/dev/null |
	sed -n "/-dbg\$/d; s/^installed $(dpkg --print-architecture) linux-image-//p" |
	grep -xE '([0-9]+\.[0-9]+-)?[a-z][^+]*'
