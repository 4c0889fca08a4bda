/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _LCDCTL_FILES_H
#define _LCDCTL_FILES_H

#include <stdbool.h>

char *file_text(const char *path);
char *file_line(const char *folder, const char *name);
bool file_exists(const char *pattern);
bool file_is_irregular(const char *path);
int file_tell(const char *path, const char *text);
int file_lock(const char *path);
int file_try_replace(const char *path, const char *text);
void file_replace(const char *path, const char *text);

#endif
