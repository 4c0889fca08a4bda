# SPDX-License-Identifier: GPL-2.0
# Takes the code blocks out of the manual's pages, into FOLDER:
#
#   blocks/PAGE-LINE   a console block
#   boards/PAGE-LINE   its board, if the text since the last console block says BOARD=NAME
#   home/NAME          a program whose first line is a comment that starts with "NAME:"

/^[^ ]/ { file = ""; unnamed = 0 }

!file && match($0, /BOARD=[a-z0-9-]+/) { board = substr($0, RSTART + 6, RLENGTH - 6) }
FNR == 1 { board = "" }

/^\.\. code-block:: console$/ {
	page = FILENAME
	sub(/.*\//, "", page)
	sub(/\.[a-z]+$/, "", page)
	file = folder "/blocks/" page "-" FNR
	if (board)
		print board >(folder "/boards/" page "-" FNR)
	board = ""
	next
}
/^\.\. code-block::/ { unnamed = 1; next }

unnamed && /./ {
	unnamed = 0
	if ($2 ~ /^[a-z-]+\.[a-z]+:$/)
		file = folder "/home/" substr($2, 1, length($2) - 1)
}
file && /./ { print substr($0, 4) >file }
