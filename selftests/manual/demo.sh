#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
# "make demo", with no terminal and with one.

# shellcheck source=selftests/lib/tap.sh
. "$(dirname "$0")/../lib/tap.sh"
# shellcheck source=tools/testing/demo/desk.sh
. "$top/tools/testing/demo/desk.sh"

need tmux
build_desk
unset TMUX
export TMUX_TMPDIR=$scratch LC_ALL=C.UTF-8

prints_the_readmes_picture() {
	"$top/tools/testing/demo/demo.sh" </dev/null >"$scratch/demo" 2>"$scratch/progress"
	contains "$scratch/progress" 'Building the driver'
	contains "$scratch/demo" '║21.5°C          ║'
	diff <(awk '/^```/ { inside = $0 == "```console"; next } inside' "$top/README.md") \
		"$scratch/demo"
}

# shows_text_on BOARD [ROW]
shows_text_on() {
	"$top/tools/testing/demo/demo.sh" "$1" </dev/null >"$scratch/demo"
	contains "$scratch/demo" "${2-║21.5°C          }"
	contains "$scratch/demo" '║Tea 2'
}

refuses_an_unknown_board() {
	! "$top/tools/testing/demo/demo.sh" '9x9; reboot' 2>"$scratch/error" || false
	contains "$scratch/error" 'there is no board 9x9; reboot'
}

# appears TEXT: with its colours and attributes, within a minute.
appears() {
	for _ in {1..300}; do
		tmux capture-pane -ep >"$scratch/pane"
		! grep -qF -- "$1" "$scratch/pane" || break
		sleep 0.2
	done
	contains "$scratch/pane" "$1"
}

# start_in_terminal COMMAND
start_in_terminal() {
	tmux -f /dev/null new-session -d -x 80 -y 24 -c "$top" "$1; echo \"ended \$?\"; cat"
	trap 'tmux kill-server' EXIT
	appears 'Linux-6.12'
	appears 'exit ends the demo'
}

shows_what_is_typed() {
	start_in_terminal tools/testing/demo/demo.sh
	tmux send-keys "$(grep '^choice=' "$top/README.md"); echo \"got \$choice\"" Enter
	appears '>Jazz'
	tmux send-keys Down
	appears '>News'
	tmux send-keys Enter
	appears 'got News'
	tmux send-keys 'echo Hello > /dev/lcd' Enter
	appears $'\033[102mHello      '
	tmux send-keys "printf '€\\033[LC\\033[L-' > /dev/lcd" Enter
	appears $'\033[100m₀\033[4m'
	appears '▀█▀▀·'
	tmux send-keys ": Маяк 2€" Enter
	appears ': Маяк 2€'
	tmux send-keys "printf '\\033c' > /dev/lcd; sh tea.sh &" Enter
	appears $'\033[100mTea in 3'
	tmux send-keys exit Enter
	appears 'ended 0'
}

# The program is saved only once the guest runs, as by a person who is editing it.
runs_the_readmes_python_from_a_share() {
	local folder=$scratch/mine

	mkdir "$folder"
	start_in_terminal "make demo SHARE=${folder@Q}"
	appears 'Your folder is ~/mine.'
	awk '/^```/ { inside = $0 == "```python"; next } inside' "$top/README.md" >"$folder/hello.py"
	tmux send-keys 'python3 mine/hello.py && echo ran > mine/result' Enter
	appears $'\033[102mKüche 21.5°C    '
	tmux send-keys exit Enter
	appears 'ended 0'
	contains "$folder/result" ran
}

shares_a_folder_of_any_name() {
	local folder="$scratch/-it's a, \"folder\" é"

	mkdir "$folder"
	touch "$folder/inside.py"
	make -s -C "$top" demo "SHARE=$folder/" </dev/null >"$scratch/demo"
	contains "$scratch/demo" inside.py
	contains "$scratch/demo" '║21.5°C          ║'
}

refuses_to_share_a_file() {
	! make -s -C "$top" demo SHARE=README.md 2>"$scratch/error" || false
	contains "$scratch/error" 'SHARE has to name a folder, and README.md is none'
}

check demo.prints_the_readmes_picture prints_the_readmes_picture
for board in adafruit adafruit-plate grove oled 20x4-i2c100; do
	check "demo.shows_text_on_$board" shows_text_on $board
done
# No code for the degree sign is known in this ROM, so it is drawn: a ring, in slot 0.
check demo.shows_text_on_st7032 shows_text_on st7032 '║21.5₀C          ║ ▄▀▀▄·'
check demo.refuses_an_unknown_board refuses_an_unknown_board
check demo.shows_what_is_typed shows_what_is_typed
check demo.runs_the_readmes_python_from_a_share runs_the_readmes_python_from_a_share
check demo.shares_a_folder_of_any_name shares_a_folder_of_any_name
check demo.refuses_to_share_a_file refuses_to_share_a_file
finish
