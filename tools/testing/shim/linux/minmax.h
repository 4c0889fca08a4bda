/* SPDX-License-Identifier: GPL-2.0 */
/* kernel.h has min() and max(). */
