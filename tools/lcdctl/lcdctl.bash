# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcdctl.

# _lcdctl_setup WORD WORD_BEFORE
_lcdctl_setup() {
	local choices='--device --bus --address --board --size --rom --backlight --colours --params
		--yes --list --bind --remove --help'

	case $2 in
	-d | --device) choices='lcd lcd1 lcd2 lcd3' ;;
	--bus) choices=$(compgen -G '/sys/bus/i2c/devices/i2c-[0-9]*' | cut -d- -f2) ;;
	--board) choices=$("${COMP_WORDS[0]}" setup --help | awk 'listed { print $1 } /^Boards/ { listed = 1 }') ;;
	--size) choices='8x2 16x1 16x1split 16x2 16x4 20x2 20x4 24x2 40x2 40x4' ;;
	--rom) choices='a00 a02 0b 0t st7032 raw' ;;
	--backlight) choices='high low' ;;
	--colours) choices='0x62 0x60 0x30 none' ;;
	--address | --params) choices= ;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$1")
}

_lcdctl() {
	local word=$2 command='' options='--device --help --version' each
	local commands='print follow big bar run serve glyph status chart doctor setup'

	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ " $commands " != *" $each "* ]] || command=${command:-$each}
	done
	if [ "$command" = setup ]; then
		_lcdctl_setup "$2" "$3"
		return
	fi
	case $command in
	print) options+=' --row --align --wrap --move --page --for --now --file' ;;
	follow) options+=' --row --align --wrap --move --file' ;;
	big) options+=' --row --align --for --now --height' ;;
	bar) options+=' --row --for --now --label' ;;
	serve) options+=' --link --keys' ;;
	esac
	case $command in
	print | follow | big | bar | glyph) options+=' --encoding --fallback' ;;
	esac

	mapfile -t COMPREPLY < <(
		case $3 in
		-d | --device) compgen -W "$(compgen -G '/dev/lcd*' | cut -d/ -f3)" -- "$word" ;;
		-r | --row) compgen -W '0 1 2 3' -- "$word" ;;
		-a | --align) compgen -W 'left center right' -- "$word" ;;
		-H | --height) compgen -W '2 4' -- "$word" ;;
		-p | --page | -t | --for | -l | --label) ;;
		-e | --encoding | -F | --fallback)
			compgen -W "$(iconv -l | tr -d /)" -- "${word^^}"
			;;
		-f | --file | -L | --link | -k | --keys) compgen -f -- "$word" ;;
		*)
			case $command:$3:$word in
			*:*:-*) compgen -W "$options" -- "$word" ;;
			:*) compgen -W "$commands" -- "$word" ;;
			glyph:glyph:*) compgen -W '0 1 2 3 4 5 6 7' -- "$word" ;;
			run:run:* | run:--:*) compgen -c -- "$word" | sort -u ;;
			glyph:* | run:*) compgen -f -- "$word" ;;
			esac
			;;
		esac
	)
}

complete -o filenames -F _lcdctl lcdctl
