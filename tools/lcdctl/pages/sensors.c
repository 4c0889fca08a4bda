// SPDX-License-Identifier: GPL-2.0
/* The field temp. The numbers of zones and hwmons change from boot to boot, so it goes by names. */

#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "pages/sensors.h"

#define NO_MATCH	INT_MAX

/*
 * The best comes first: those of Intel and AMD, and then those of device trees, such as a Pi's
 * "cpu-thermal". A PC's "acpitz" is not here, since it is often the board's or a constant.
 */
static const char *const processor_names[] = {
	"x86_pkg_temp", "coretemp", "k10temp", "zenpower", "k8temp",
	"cpu*", "package*", "soc*", "bcm2835_thermal", "*cpu*",
};

static const struct sensor_class {
	/* Each of these files is a temperature, in thousandths of a degree. */
	const char *inputs;
	/* The file beside it that has its name */
	const char *name;
} classes[] = {
	{ "/sys/class/thermal/thermal_zone*/temp", "type" },
	{ "/sys/class/hwmon/hwmon*/temp?_input", "name" },
};

/* Returns how well an input suits the name @wanted, from 0 for the best. */
static int misfit_of(const struct sensor_class *class, const char *input, const char *wanted)
{
	char *folder = need(strndup(input, strrchr(input, '/') - input));
	char *path = format("%s/%s", folder, class->name);
	int misfit = NO_MATCH;
	char name[64] = "";

	scan_file(path, "%63[^\n]", name);
	if (*wanted && (!strcasecmp(wanted, name) || !strcmp(wanted, basename(folder))))
		misfit = 0;
	for (size_t i = 0; !*wanted && misfit == NO_MATCH && i < COUNT(processor_names); i++)
		if (!fnmatch(processor_names[i], name, FNM_CASEFOLD))
			misfit = i;
	free(path);
	free(folder);
	return misfit;
}

/* Returns the path of the first input that suits best, or NULL. */
static char *find_input(const char *wanted)
{
	int least = NO_MATCH;
	char *best = NULL;

	for (size_t kind = 0; kind < COUNT(classes); kind++) {
		const struct sensor_class *class = &classes[kind];
		glob_t inputs = {};

		glob(class->inputs, 0, NULL, &inputs);
		for (size_t i = 0; least && i < inputs.gl_pathc; i++) {
			int misfit = misfit_of(class, inputs.gl_pathv[i], wanted);

			if (misfit < least) {
				least = misfit;
				free(best);
				best = need(strdup(inputs.gl_pathv[i]));
			}
		}
		globfree(&inputs);
	}
	return best;
}

enum outcome sensors_read(struct reading *reading)
{
	char *input = find_input(reading->argument);
	long thousandths;
	bool found = input && scan_file(input, "%ld", &thousandths) == 1;

	free(input);
	if (!found)
		return READ_FAILED;
	return reading_print(reading, "%ld", (thousandths + (thousandths < 0 ? -500 : 500)) / 1000);
}

bool sensors_know_processor(void)
{
	char *input = find_input("");
	bool found = input;

	free(input);
	return found;
}
