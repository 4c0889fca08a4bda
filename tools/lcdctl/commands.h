/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_COMMANDS_H
#define _LCDCTL_COMMANDS_H

#include "lib/command.h"

extern const struct command bar_command;
extern const struct command big_command;
extern const struct command chart_command;
extern const struct command clear_command;
extern const struct command doctor_command;
extern const struct command follow_command;
extern const struct command glyph_command;
extern const struct command keys_command;
extern const struct command menu_command;
extern const struct command pages_command;
extern const struct command print_command;
extern const struct command run_command;
extern const struct command serve_command;
extern const struct command set_command;
extern const struct command setup_command;
extern const struct command status_command;
extern const struct command watch_command;

#endif
