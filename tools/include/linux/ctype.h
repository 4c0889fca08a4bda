/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _TOOLS_LINUX_CTYPE_H
#define _TOOLS_LINUX_CTYPE_H

#include <ctype.h>

#endif
