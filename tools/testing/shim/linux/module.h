/* SPDX-License-Identifier: GPL-2.0 */
/* kernel.h has MODULE_DEVICE_TABLE(). */
