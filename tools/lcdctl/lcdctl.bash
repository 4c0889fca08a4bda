# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcdctl.

_lcdctl() {
	local word=$2 command='' options='--device --help --version' each
	local commands='print follow big bar run serve glyph status chart doctor'

	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ " $commands " != *" $each "* ]] || command=${command:-$each}
	done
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
