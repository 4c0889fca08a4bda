# SPDX-License-Identifier: GPL-2.0
# Writes each console block of the manual's pages into the file FOLDER/PAGE-LINE.

/^\.\. code-block:: console$/ {
	page = FILENAME
	sub(/.*\//, "", page)
	sub(/\.rst$/, "", page)
	file = folder "/" page "-" FNR
	next
}
/^[^ ]/ { file = "" }
file && /./ { print substr($0, 4) >file }
