/* SPDX-License-Identifier: GPL-2.0 */
/* The driver wants only wchar_t from this header, which the C library has. */
#include <stddef.h>
