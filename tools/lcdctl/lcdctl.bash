# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcdctl.

_lcdctl() {
	local word=$2 command='' options='--device --help' each

	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		case $each in
		status | print | glyph | bar | chart | doctor) command=${command:-$each} ;;
		esac
	done
	case $command in
	print) options+=' --row --align --file --encoding' ;;
	glyph) options+=' --encoding' ;;
	bar) options+=' --row' ;;
	esac

	mapfile -t COMPREPLY < <(
		case $3 in
		-d | --device) compgen -W "$(compgen -G '/dev/lcd*' | cut -d/ -f3)" -- "$word" ;;
		-r | --row) compgen -W '0 1 2 3' -- "$word" ;;
		-a | --align) compgen -W 'left center right' -- "$word" ;;
		-e | --encoding) compgen -W "$(iconv -l | tr -d /)" -- "${word^^}" ;;
		-f | --file) compgen -f -- "$word" ;;
		*)
			case $command:$3:$word in
			*:*:-*) compgen -W "$options" -- "$word" ;;
			:*) compgen -W 'status print glyph bar chart doctor' -- "$word" ;;
			glyph:glyph:*) compgen -W '0 1 2 3 4 5 6 7' -- "$word" ;;
			glyph:*) compgen -f -- "$word" ;;
			esac
			;;
		esac
	)
}

complete -o filenames -F _lcdctl lcdctl
