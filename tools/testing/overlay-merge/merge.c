// SPDX-License-Identifier: GPL-2.0
/*
 * Usage: merge BASE.dtb MERGED.dtb OVERLAY.dtbo [NAME[=VALUE]...]
 *
 * Applies an overlay with parameters, as a Raspberry Pi's firmware does and
 * fdtoverlay does not. It knows the kinds of parameter that dts/ uses.
 */

#include <err.h>
#include <libfdt.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define TREE_SIZE	(1024 * 1024)

static int must(int result, const char *what)
{
	if (result < 0)
		errx(1, "%s: %s", what, fdt_strerror(result));
	return result;
}

static void *load(const char *path)
{
	void *tree = calloc(1, TREE_SIZE);
	FILE *file = fopen(path, "r");

	if (!tree || !file || !fread(tree, 1, TREE_SIZE, file))
		err(1, "%s", path);
	fclose(file);
	must(fdt_open_into(tree, tree, TREE_SIZE), path);
	return tree;
}

/* Fills in the base's phandles first, since a parameter may rename or remove their places. */
static void resolve_labels(void *overlay, const void *base)
{
	int fixups = fdt_path_offset(overlay, "/__fixups__"), property, length;

	fdt_for_each_property_offset(property, overlay, fixups) {
		const char *label;
		const char *places = fdt_getprop_by_offset(overlay, property, &label, &length);
		const char *path = fdt_getprop(base, fdt_path_offset(base, "/__symbols__"), label,
					       NULL);

		if (!path)
			errx(1, "the base has no label %s", label);
		for (const char *at = places; at < places + length; at += strlen(at) + 1) {
			char *rest = strdup(at), *node = strsep(&rest, ":");
			char *name = strsep(&rest, ":");
			char *cells = fdt_getprop_w(overlay, fdt_path_offset(overlay, node), name,
						    NULL);

			fdt32_st(cells + atoi(rest),
				 fdt_get_phandle(base, fdt_path_offset(base, path)));
		}
	}
	must(fdt_del_node(overlay, fixups), "__fixups__");
}

/* Returns 1 for a word that means on, 0 for one that means off, and otherwise -1. */
static int truth_of(const char *value)
{
	static const char *const words[] = {
		"0", "1", "n", "y", "no", "yes", "off", "on", "false", "true"
	};

	for (int i = 0; i < sizeof(words) / sizeof(*words); i++)
		if (!strcmp(value, words[i]))
			return i % 2;
	return -1;
}

static uint32_t number_of(const char *value)
{
	char *end;
	uint32_t number = strtoul(value, &end, 0);

	if (truth_of(value) >= 0)
		return truth_of(value);
	if (*end || end == value)
		errx(1, "%s is not a number", value);
	return number;
}

static bool wakes(char sign, const char *value)
{
	switch (sign) {
	case '+':
		return true;
	case '-':
		return false;
	case '=':
		return number_of(value);
	case '!':
		return !number_of(value);
	}
	errx(1, "%c does not switch a fragment", sign);
}

/* @list is like "-2+3=4!5". */
static void switch_fragments(void *overlay, char *list, const char *value)
{
	static const char *const names[] = { "__dormant__", "__overlay__" };
	static const char *const roots[] = { "", "/__local_fixups__" };

	while (*list) {
		bool on = wakes(*list, value);
		long fragment = strtol(list + 1, &list, 10);

		for (int i = 0; i < 2; i++) {
			char path[64];
			int node;

			snprintf(path, sizeof(path), "%s/fragment@%ld/%s", roots[i], fragment,
				 names[!on]);
			node = fdt_path_offset(overlay, path);
			if (node >= 0)
				must(fdt_set_name(overlay, node, names[on]), path);
		}
	}
}

/* The places of a node's phandles are kept under its path, so that is renamed too. */
static void rename_node(void *overlay, int node, const char *name)
{
	char path[256] = "/__local_fixups__";
	int root = strlen(path);

	must(fdt_get_path(overlay, node, path + root, sizeof(path) - root), name);
	must(fdt_set_name(overlay, node, name), name);
	node = fdt_path_offset(overlay, path);
	if (node >= 0)
		must(fdt_set_name(overlay, node, name), name);
}

/* @table is like "1=one,2,=other}": 2 stands for itself, and the last entry is for the rest. */
static const char *look_up(char *table, const char *key)
{
	char *entry;

	table[strlen(table) - 1] = '\0';
	while ((entry = strsep(&table, ","))) {
		const char *name = strsep(&entry, "=");

		if (!*name || !strcmp(name, key))
			return entry ? entry : name;
	}
	errx(1, "no match for '%s' among the values of this parameter", key);
}

static void set_cell(void *overlay, int node, const char *name, int offset, uint32_t value)
{
	int length;
	const void *old = fdt_getprop(overlay, node, name, &length);
	char cells[256] = {}, renamed[64];

	length = old ? length : 0;
	if (old)
		memcpy(cells, old, length);
	fdt32_st(cells + offset, value);
	must(fdt_setprop(overlay, node, name, cells, length > offset ? length : offset + 4), name);

	if (!strcmp(name, "reg")) {
		const char *before = fdt_get_name(overlay, node, NULL);

		snprintf(renamed, sizeof(renamed), "%.*s@%x", (int)strcspn(before, "@"), before,
			 value);
		rename_node(overlay, node, renamed);
	}
}

/*
 * @target is "NAME" for a string, "NAME:OFFSET" for a cell or "NAME?".
 * "=VALUE" may follow, or a table in braces.
 */
static void set_property(void *overlay, int node, char *target, const char *value)
{
	char *table = strchr(target, '{'), *name, *rest, kind;

	if (table) {
		*table = '\0';
		value = look_up(table + 1, value);
	}
	name = strsep(&target, "=");
	if (target)
		value = target;
	rest = name + strcspn(name, ":?");
	kind = *rest;
	*rest = '\0';
	if (!strcmp(name, "status") && truth_of(value) >= 0)
		value = truth_of(value) ? "okay" : "disabled";

	if (!strcmp(name, "name"))
		rename_node(overlay, node, value);
	else if (kind == ':')
		set_cell(overlay, node, name, atoi(rest + 1), number_of(value));
	else if (kind != '?')
		must(fdt_setprop_string(overlay, node, name, value), name);
	else if (number_of(value))
		must(fdt_setprop_empty(overlay, node, name), name);
	else
		fdt_delprop(overlay, node, name);
}

static void set_parameter(void *overlay, char *word)
{
	const char *name = strsep(&word, "="), *value = word;
	char targets[2048];
	int length;
	const void *found = fdt_getprop(overlay, fdt_path_offset(overlay, "/__overrides__"), name,
					&length);

	if (!found)
		errx(1, "there is no parameter %s", name);
	if (length > sizeof(targets))
		errx(1, "the parameter %s has too many targets", name);
	memcpy(targets, found, length);
	if (!value)
		value = "true";

	for (char *at = targets; at < targets + length;) {
		uint32_t phandle = fdt32_ld((fdt32_t *)at);
		char *target = at + sizeof(phandle);

		at = target + strlen(target) + 1;
		if (phandle)
			set_property(overlay, fdt_node_offset_by_phandle(overlay, phandle), target,
				     value);
		else
			switch_fragments(overlay, target, value);
	}
}

/* Like the firmware, and unlike libfdt, keep labels that serve parameters out of the result. */
static void drop_labels(void *overlay)
{
	int fragment;

	fdt_del_node(overlay, fdt_path_offset(overlay, "/__symbols__"));
	fdt_for_each_subnode(fragment, overlay, 0)
		fdt_delprop(overlay, fdt_subnode_offset(overlay, fragment, "__overlay__"),
			    "phandle");
}

int main(int argc, char **argv)
{
	void *base, *overlay;
	FILE *merged;

	if (argc < 4)
		errx(2, "usage: merge BASE.dtb MERGED.dtb OVERLAY.dtbo [NAME[=VALUE]...]");
	base = load(argv[1]);
	overlay = load(argv[3]);

	resolve_labels(overlay, base);
	for (int i = 4; i < argc; i++)
		set_parameter(overlay, argv[i]);
	drop_labels(overlay);
	must(fdt_overlay_apply(base, overlay), argv[3]);

	fdt_pack(base);
	merged = fopen(argv[2], "w");
	if (!merged || !fwrite(base, fdt_totalsize(base), 1, merged) || fclose(merged))
		err(1, "%s", argv[2]);
	return 0;
}
