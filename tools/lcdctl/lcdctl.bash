# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# Completion for lcdctl. The commands and their options come from its help.

# _lcdctl_listed HEADING [COMMAND]: the first words of the list under that heading of the help
_lcdctl_listed() {
	"${COMP_WORDS[0]}" "${@:2}" --help 2>/dev/null | sed -n "/^$1/,/^\$/s/^  \\([^ ]*\\).*/\\1/p"
}

# _lcdctl_choices COMMAND WORD WORD_BEFORE
_lcdctl_choices() {
	case $1:$3:$2 in
	setup:-d:* | setup:--device:*) echo lcd lcd1 lcd2 lcd3 ;;
	*:-d:* | *:--device:*) compgen -G '/dev/lcd*' | cut -d/ -f3 ;;
	*:-r:* | *:--row:*) echo 0 1 2 3 ;;
	*:-a:* | *:--align:*) echo left center right ;;
	big:-H:* | big:--height:*) echo 2 4 ;;
	*:--bus:*) compgen -G '/sys/bus/i2c/devices/i2c-[0-9]*' | cut -d- -f2 ;;
	*:--board:*) _lcdctl_listed Boards setup ;;
	*:--size:* | *:--preview:*) echo 8x2 16x1 16x1split 16x2 16x4 20x2 20x4 24x2 40x2 40x4 ;;
	*:--rom:*) echo a00 a02 0b 0t st7032 us2066 raw ;;
	*:--backlight:*) echo high low ;;
	*:--colours:*) echo 0x62 0x60 0x30 none ;;
	*:*:-* | setup:setup:*)
		"${COMP_WORDS[0]}" ${1:+"$1"} --help 2>/dev/null |
			sed -En 's/^ +(-., )?(--[a-z-]+).*/\2/p'
		;;
	:*) _lcdctl_listed Commands ;;
	glyph:glyph:*) echo 0 1 2 3 4 5 6 7 ;;
	set:set:* | set:--save:*) "${COMP_WORDS[0]}" set 2>/dev/null | cut -d' ' -f1 ;;
	esac
}

_lcdctl() {
	local word=$2 command='' commands each

	commands=$(_lcdctl_listed Commands | xargs)
	for each in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		[[ " $commands " != *" $each "* ]] || command=${command:-$each}
	done

	mapfile -t COMPREPLY < <(
		case $command:$3:$word in
		*:-e:* | *:--encoding:* | *:-F:* | *:--fallback:*)
			compgen -W "$(iconv -l | tr -d /)" -- "${word^^}"
			;;
		*:-[fLk]:* | *:--file:* | *:--link:* | *:--keys:*) compgen -f -- "$word" ;;
		run:run:[!-]* | run:run: | run:--:*) compgen -c -- "$word" | sort -u ;;
		glyph:[0-7]:[!-]* | glyph:[0-7]: | pages:pages:[!-]* | pages:pages: | run:[!-]*:[!-]* | run:[!-]*:)
			compgen -f -- "$word"
			;;
		*) compgen -W "$(_lcdctl_choices "$command" "$word" "$3")" -- "$word" ;;
		esac
	)
}

complete -o filenames -F _lcdctl lcdctl
