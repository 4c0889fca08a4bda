/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_NLS_H
#define _TOOLS_LINUX_NLS_H

/* The driver wants only wchar_t from this header, and the C library has that. */
#include <stddef.h>

#endif
