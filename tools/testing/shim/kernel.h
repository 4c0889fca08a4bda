/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Stands in for the kernel's headers when the driver's sources are compiled for the host's tests.
 * It adds to what tools/include has for lcdctl.
 */
#ifndef _HOST_KERNEL_H
#define _HOST_KERNEL_H

#include <ctype.h>
#include <errno.h>
#include <linux/bitmap.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <stdlib.h>

#define BIT_ULL(number)		(1ULL << (number))
#define GENMASK_ULL(high, low)	((2ULL << (high)) - BIT_ULL(low))
#define DIV_ROUND_UP_ULL	DIV_ROUND_UP
#define div_u64(a, b)		((u64)(a) / (b))
#define abs(value)		__builtin_llabs(value)
#define clamp(value, low, high)	min(max(value, low), high)

static inline const void *memchr_inv(const void *start, int value, size_t count)
{
	for (const u8 *at = start; count--; at++)
		if (*at != value)
			return at;
	return NULL;
}

static inline void memset16(u16 *values, u16 value, size_t count)
{
	while (count--)
		*values++ = value;
}

#define kmalloc(size, ...)		malloc(size)
#define devm_kzalloc(dev, size, ...)	((void)(dev), calloc(1, size))
#define container_of(part, type, name)	((type *)((char *)(part) - offsetof(type, name)))
#define struct_size(whole, array, count) offsetof(typeof(*(whole)), array[count])
#define ERR_PTR(error)			((void *)(long)(error))
#define PTR_ERR(pointer)		((long)(pointer))
#define IS_ERR(pointer)			((uintptr_t)(pointer) > -4096UL)
#define dev_err_probe(dev, error, ...)	((void)(dev), (error))

/* Time and GPIO, which a program supplies if it links the bus. */
typedef s64 ktime_t;

#define KTIME_MAX			INT64_MAX
#define NSEC_PER_USEC			1000LL
#define NSEC_PER_MSEC			1000000LL
#define NSEC_PER_SEC			1000000000LL
#define USEC_PER_MSEC			1000
#define set_current_state(...)
#define schedule_hrtimeout(alarm, ...)	sleep_until(*(alarm))
#define GPIOD_OUT_LOW			0
#define gpiod_get_raw_value		gpiod_get_value_cansleep
#define gpiod_set_array_value		gpiod_set_array_value_cansleep
#define LINUX_VERSION_MAJOR		7
#define HZ				100
#define jiffies				0
#define time_after(a, b)		((long)((b) - (a)) < 0)

enum hrtimer_restart { HRTIMER_NORESTART, HRTIMER_RESTART };

struct hrtimer {
	enum hrtimer_restart (*function)(struct hrtimer *timer);
	ktime_t expires;
};

/* Nothing runs beside the program, so a timer runs until it stops as soon as it is started. */
struct completion {};

#define hrtimer_setup(timer, run, ...)		((timer)->function = (run))
#define hrtimer_set_expires(timer, alarm)	((timer)->expires = (alarm))
#define hrtimer_start(timer, alarm, ...)	run_timer(timer, alarm)
#define hrtimer_cancel(...)
#define init_completion(...)
#define complete(...)
#define wait_for_completion(...)

struct device;
struct gpio_desc;

ktime_t ktime_get(void);
void udelay(unsigned int us);
void msleep(unsigned int ms);
void usleep_range(unsigned long least, unsigned long most);
void sleep_until(ktime_t alarm);
void run_timer(struct hrtimer *timer, ktime_t alarm);
int gpiod_count(struct device *dev, const char *name);
struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, int index, int level);
int gpiod_cansleep(struct gpio_desc *desc);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int level);
int gpiod_get_direction(struct gpio_desc *desc);
int gpiod_get_value_cansleep(struct gpio_desc *desc);
int gpiod_get_array_value_cansleep(int count, struct gpio_desc **descs, void *array,
				   unsigned long *values);
int gpiod_set_array_value_cansleep(int count, struct gpio_desc **descs, void *array,
				   unsigned long *values);

#endif
