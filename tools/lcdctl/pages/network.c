// SPDX-License-Identifier: GPL-2.0
/* The fields ip, rx and tx. */

#include <arpa/inet.h>
#include <err.h>
#include <glob.h>
#include <ifaddrs.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <net/route.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "lib/util.h"
#include "pages/network.h"

#define LOOPBACK_NET	0x7f
#define LINK_LOCAL_NET	0xa9fe

/* An older count is from before the page was last on show, and would give an average. */
#define STALE_SECONDS	2

struct address {
	char interface[IF_NAMESIZE];
	struct in_addr ip;
};

/* What speaks for an address as the one that others use. Each outweighs all those before it. */
enum merit {
	EXISTS		= 1 << 0,
	NOT_ON_LOOPBACK	= 1 << 1,
	ON_HARDWARE	= 1 << 2,
	ON_DEFAULT_ROUTE = 1 << 3,
	NEAR_GATEWAY	= 1 << 4,
	NOT_LINK_LOCAL	= 1 << 5,
};

static bool interface_has(const char *interface, const char *pattern)
{
	char *path = format("/sys/class/net/%s/%s", interface, pattern);
	glob_t found = {};
	bool has = !glob(path, GLOB_BRACE, NULL, &found);

	globfree(&found);
	free(path);
	return has;
}

/* A bridge counts as hardware if one of its ports is. */
static bool is_hardware(const char *interface)
{
	return interface_has(interface, "{,lower_*/}device");
}

/*
 * Returns the gateway of the default route with the lowest metric, on hardware if any is. So a
 * VPN does not hide the address on the local network, whether it overrides that route with a
 * better one, with narrower ones, or in another table.
 */
static struct address default_gateway(void)
{
	FILE *routes = fopen("/proc/net/route", "re");
	unsigned int flags, metric, mask;
	unsigned long long rank, least = -1;
	struct address best = {}, route;
	char line[256];

	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %x %x %*d %*d %u %x", route.interface, &route.ip.s_addr,
			   &flags, &metric, &mask) != 5)
			continue;
		if (mask || flags & RTF_REJECT)
			continue;
		rank = is_hardware(route.interface) ? metric : metric + (1ULL << 32);
		if (rank < least) {
			best = route;
			least = rank;
		}
	}
	if (routes)
		fclose(routes);
	return best;
}

/* Returns 0 for an address that is of no use from outside. */
static int merits_of(const struct ifaddrs *entry, struct in_addr ip, const struct address *gateway)
{
	in_addr_t mask = ((struct sockaddr_in *)entry->ifa_netmask)->sin_addr.s_addr;
	const char *name = entry->ifa_name;
	int merits = EXISTS;

	if (!(entry->ifa_flags & IFF_RUNNING) || ntohl(ip.s_addr) >> 24 == LOOPBACK_NET)
		return 0;

	/* A bridge that is not hardware is for containers. */
	if (!strcmp(name, gateway->interface))
		merits |= ON_DEFAULT_ROUTE;
	else if (is_hardware(name))
		merits |= ON_HARDWARE;
	else if (interface_has(name, "bridge") || starts_with(name, "docker") ||
		 starts_with(name, "veth"))
		return 0;

	if (merits & ON_DEFAULT_ROUTE && !((ip.s_addr ^ gateway->ip.s_addr) & mask))
		merits |= NEAR_GATEWAY;
	if (!(entry->ifa_flags & IFF_LOOPBACK))
		merits |= NOT_ON_LOOPBACK;
	if (ntohl(ip.s_addr) >> 16 != LINK_LOCAL_NET)
		merits |= NOT_LINK_LOCAL;
	return merits;
}

/* Finds the best address of @interface, or of all if that is "". Returns whether there is one. */
static bool find_address(const char *interface, struct address *best)
{
	struct address gateway = default_gateway();
	struct ifaddrs *all;
	int most = 0;

	if (getifaddrs(&all))
		return false;
	for (const struct ifaddrs *entry = all; entry; entry = entry->ifa_next) {
		struct in_addr ip;
		int merits;

		if (!entry->ifa_addr || entry->ifa_addr->sa_family != AF_INET ||
		    (*interface && strcmp(interface, entry->ifa_name)))
			continue;
		ip = ((struct sockaddr_in *)entry->ifa_addr)->sin_addr;
		merits = merits_of(entry, ip, &gateway) | (*interface ? EXISTS : 0);
		if (merits > most) {
			most = merits;
			best->ip = ip;
			snprintf(best->interface, sizeof(best->interface), "%s", entry->ifa_name);
		}
	}
	freeifaddrs(all);
	return most;
}

enum outcome network_read_address(struct reading *reading)
{
	struct address address;

	if (!find_address(reading->argument, &address))
		return READ_FAILED;
	return reading_print(reading, "%s", inet_ntoa(address.ip));
}

/* In four cells at most, with the units of "ls -h" */
static enum outcome print_rate(struct reading *reading, double rate)
{
	static const char *const units[] = { "", "K", "M", "G", "T" };
	size_t unit = 0;

	for (; rate >= 999.5 && unit < COUNT(units) - 1; unit++)
		rate /= 1024;
	return reading_print(reading, "%.*f%s", unit && rate < 9.95, rate, units[unit]);
}

/* The reading's total is the index of the interface that its count is of. */
static enum outcome read_rate(struct reading *reading, const char *counter)
{
	const char *interface = reading->argument;
	struct reading before = *reading;
	struct address address;
	char path[80];

	if (before.counted_at && seconds_now() - before.counted_at < RATE_SECONDS)
		return READ_TOO_EARLY;
	if (!*interface && find_address("", &address))
		interface = address.interface;
	snprintf(path, sizeof(path), "/sys/class/net/%s/statistics/%s", interface, counter);
	if (scan_file(path, "%llu", &reading->count) != 1)
		return READ_FAILED;

	reading->total = if_nametoindex(interface);
	reading->counted_at = seconds_now();
	if (reading->total != before.total || reading->count < before.count ||
	    reading->counted_at - before.counted_at > STALE_SECONDS)
		return READ_TOO_EARLY;
	return print_rate(reading, (reading->count - before.count) /
				   (reading->counted_at - before.counted_at));
}

enum outcome network_read_received(struct reading *reading)
{
	return read_rate(reading, "rx_bytes");
}

enum outcome network_read_sent(struct reading *reading)
{
	return read_rate(reading, "tx_bytes");
}

int network_watch(void)
{
	struct sockaddr_nl groups = {
		.nl_family = AF_NETLINK,
		.nl_groups = RTMGRP_LINK | RTMGRP_IPV4_IFADDR | RTMGRP_IPV4_ROUTE,
	};
	int fd = socket(AF_NETLINK, SOCK_RAW | SOCK_NONBLOCK | SOCK_CLOEXEC, NETLINK_ROUTE);

	if (fd < 0 || bind(fd, (struct sockaddr *)&groups, sizeof(groups)))
		warn("cannot follow changes of the address");
	return fd;
}
