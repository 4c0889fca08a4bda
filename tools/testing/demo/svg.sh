# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Sourced: keeps what the viewer has drawn in a guest.

# save_picture FILE COMMAND: COMMAND runs in the guest, and ends with the viewer's SVG.
save_picture() {
	local console

	console=$(run_guest 6.12 counted 1 "$2") || die "there is no picture:"$'\n'"$console"
	{
		echo '<!-- SPDX-License-Identifier: GPL-2.0 -->'
		sed -n '/^<svg/,/^<\/svg>/p' <<<"$console"
	} >"$1"
}
