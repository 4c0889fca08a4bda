// SPDX-License-Identifier: GPL-2.0
/* The fields of lcdctl pages on the glass, beside what df, ip and the kernel's files say. */

#include <arpa/inet.h>
#include <ctype.h>

#include "paging.h"

/* Returns what a shell line prints. */
static const char *output_of(const char *line)
{
	if (wait_for(start_line(line, -1)))
		give_up("%s: %s", line, read_file("/tmp/output"));
	return format("%s", read_file("/tmp/output"));
}

static double number_at(struct board *board, int y)
{
	return atof(format("%.*s", board->columns, &look(board)->codes[y * board->columns]));
}

SUITE(field);

TEST_F_TIMEOUT(field, disk_is_that_of_df, 60)
{
	struct board *board = pages_board("16x2-4-timed");
	const char *df = "/usr/bin/df --output=pcent '/tmp/my disk' / | tail -n 2";
	static const int kibs[] = { 0, 4, 404, 3996 };
	pid_t pages;

	must_run("mkdir '/tmp/my disk' && mount -t tmpfs -o size=4000k none '/tmp/my disk'");
	pages = start_pages("{disk:3 /tmp/my disk}%\n{disk:3}%", "");
	for (int i = 0; i < COUNT(kibs); i++) {
		must_run(format("head -c %d /dev/zero >'/tmp/my disk/file'", kibs[i] * 1024));
		sleep_ns(5100 * MS);
		EXPECT_TRUE(shows(board, output_of(df)));
	}
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(field, memory_is_that_of_free)
{
	const char *line = "/usr/bin/free | awk '/^Mem/ { print 100 * ($2 - $7) / $2 }'";
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("{memory}", "");
	double before;

	sleep_ns(SECOND);
	before = number_at(board, 0);
	must_run("fallocate -l 100M /tmp/large");
	sleep_ns(2100 * MS);
	EXPECT_LT(before + 8, number_at(board, 0));
	EXPECT_EQ(0, (int)(atof(output_of(line)) - number_at(board, 0)));
	EXPECT_TRUE(ends_quietly(pages));
}

/* The counted guest would take long to be busy for seconds, so the counters are made up. */
TEST_F(field, cpu_is_the_share_since_the_last_look)
{
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages = start_pages("{cpu}", "");

	sleep_ns(3 * SECOND);
	EXPECT_TRUE(isdigit(*look(board)->codes) && number_at(board, 0) < 5);
	EXPECT_TRUE(ends_quietly(pages));

	machine_fake("/proc/stat", "cpu  9000 100 100 1000 100 100 100 100 500 0\ncpu0 1\n");
	set_clock(12, 0, 0);
	pages = start_pages("{cpu:3}{bar:10 cpu}", "");
	EXPECT_TRUE(shows_after(board, 1500 * MS, "  0"));
	/* Waiting for disks is idle, and guests' time is counted in the user's already. */
	machine_put("/proc/stat", "cpu  9020 110 115 1100 140 105 105 105 510 0\ncpu0 1\n");
	EXPECT_TRUE(shows_after(board, SECOND, " 30" FULL FULL FULL));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F_TIMEOUT(field, load_and_uptime_are_those_of_proc, 120)
{
	const char *line = "cd /proc; cut -c-4 loadavg; awk '{ print int($1 / 60) \"m\" }' uptime";
	static const char *const uptimes[][2] = {
		{ "59.99", "0m" }, { "3599.00", "59m" }, { "3600.00", "1h 0m" },
		{ "86399.00", "23h 59m" }, { "273600.00", "3d 4h" }, { "34560000.00", "400d 0h" },
	};
	struct board *board = pages_board("16x2-4-timed");
	pid_t pages;

	/* SIGHUP has the load read at the same moment as here. */
	pages = start_pages("{load}\n{uptime}", "");
	sleep_ns(61 * SECOND);
	kill(pages, SIGHUP);
	sleep_ns(10 * MS);
	EXPECT_TRUE(shows(board, output_of(line)));

	machine_fake("/proc/loadavg", "12.42 0.30 0.20 1/99 1234\n");
	machine_fake("/proc/uptime", "");
	for (int i = 0; i < COUNT(uptimes); i++) {
		machine_put("/proc/uptime", format("%s 1.00\n", uptimes[i][0]));
		kill(pages, SIGHUP);
		EXPECT_TRUE(shows_after(board, 100 * MS, format("12.42\n%s", uptimes[i][1])));
	}
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F_TIMEOUT(field, commands_keep_their_periods, 120)
{
	struct board *board = pages_board("20x4-4-timed");
	pid_t pages = start_pages("{run echo >>/tmp/a; wc -l </tmp/a}\n"
				  "{every 20 echo >>/tmp/b; wc -l </tmp/b}\n"
				  "{every 3600 cat /tmp/late}\n"
				  "{run echo >>/tmp/a; wc -l </tmp/a}", "");

	EXPECT_TRUE(shows_after(board, 22 * SECOND, "5\n2\n--\n5"));
	machine_put("/tmp/late", "online\n");
	EXPECT_TRUE(shows_after(board, 40 * SECOND, "13\n4\nonline\n13"));
	EXPECT_TRUE(ends_quietly(pages));
}

SUITE(temp);

static void add_hwmon(int number, const char *name, int input, const char *temperature)
{
	machine_put(format("/sys/class/hwmon/hwmon%d/name", number), name);
	machine_put(format("/sys/class/hwmon/hwmon%d/temp%d_input", number, input), temperature);
}

static bool temperatures_are(struct board *board, const char *fields, const char *glass)
{
	pid_t pages = start_pages(fields, "");
	bool right = shows_after(board, SECOND, glass);

	return ends_quietly(pages) && right;
}

TEST_F(temp, of_a_pi)
{
	struct board *board = pages_board("20x4-4-timed");
	pid_t pages;

	add_zone(0, "cpu-thermal\n", "48686\n");
	add_hwmon(0, "cpu_thermal\n", 1, "48686\n");
	machine_put("/sys/class/hwmon/hwmon1/name", "rpi_volt\n");
	add_hwmon(2, "w1_slave_temp\n", 1, "-3562\n");
	add_hwmon(3, "lm75\n", 1, "-250\n");
	EXPECT_TRUE(temperatures_are(board, "{temp} {temp cpu-thermal} {temp thermal_zone0}\n"
				     "{temp w1_slave_temp} {temp lm75} {temp rpi_volt}",
				     "49 49 49\n-4 0 --"));

	pages = start_pages("{temp}", "");
	sleep_ns(SECOND);
	add_zone(0, "cpu-thermal\n", "61000\n");
	EXPECT_TRUE(shows_after(board, 5 * SECOND, "61") && ends_quietly(pages));
}

TEST_F(temp, of_an_intel_pc)
{
	struct board *board = pages_board("20x4-4-timed");

	add_zone(0, "acpitz\n", "27800\n");
	add_zone(1, "iwlwifi_1\n", "");
	add_hwmon(0, "acpitz\n", 1, "27800\n");
	add_hwmon(1, "nvme\n", 1, "35850\n");
	EXPECT_TRUE(temperatures_are(board, "{temp} {temp acpitz} {temp NVMe} {temp iwlwifi_1}",
				     "-- 28 36 --"));

	/* The first input is the package's, and the others are the cores'. */
	add_hwmon(2, "coretemp\n", 1, "55000\n");
	add_hwmon(2, "coretemp\n", 2, "51000\n");
	add_hwmon(2, "coretemp\n", 10, "50000\n");
	EXPECT_TRUE(temperatures_are(board, "{temp} {temp hwmon1}", "55 36"));
	add_zone(10, "x86_pkg_temp\n", "56000\n");
	EXPECT_TRUE(temperatures_are(board, "{temp} {temp coretemp}", "56 55"));
}

TEST_F(temp, of_an_amd_pc)
{
	struct board *board = pages_board("20x4-4-timed");

	add_zone(0, "acpitz\n", "16800\n");
	add_hwmon(0, "amdgpu\n", 1, "39000\n");
	add_hwmon(1, "k10temp\n", 1, "44125\n");
	add_hwmon(1, "k10temp\n", 3, "41000\n");
	EXPECT_TRUE(temperatures_are(board, "{temp} {temp amdgpu}", "44 39"));
}

/* Each test has a network of its own, and the sysfs of that. */
static struct board *network_board(void)
{
	struct board *board = pages_board("16x2-4-timed");

	if (access("/sys/module/bridge", F_OK)) {
		must_run("insmod /modules/dummy.ko numdummies=0");
		must_run("for name in llc stp bridge; do insmod /modules/$name.ko || exit; done");
	}
	if (unshare(CLONE_NEWNET))
		give_up("cannot have a network of its own: %m");
	must_run("ip link set lo up && mkdir /tmp/sys && mount -t sysfs none /tmp/sys");
	must_run("mount -o bind /tmp/sys/class/net /sys/class/net");
	must_run("mount -o bind /tmp/sys/devices/virtual/net /sys/devices/virtual/net");
	return board;
}

static void add_interface(const char *name, const char *type, const char *address)
{
	must_run(format("ip link add %s type %s && ip link set %s up", name, type, name));
	must_run(format("ip address add %s dev %s", address, name));
}

SUITE(network);

static bool then_shows(struct board *board, const char *line, const char *glass)
{
	must_run(line);
	return shows_after(board, 100 * MS, glass);
}

TEST_F(network, address_is_the_one_that_others_reach)
{
	const char *source = "ip route get 192.0.2.1 | sed -n 's/.* src \\([0-9.]*\\).*/\\1/p'";
	struct board *board = network_board();
	pid_t pages = start_pages("{ip}\n{ip wlan0}", "");

	add_interface("docker0", "dummy", "172.17.0.1/16");
	add_interface("lxcbr0", "bridge", "10.0.3.1/24");
	add_interface("port", "dummy", "169.254.0.1/16");
	EXPECT_TRUE(then_shows(board, "ip link set port master lxcbr0 && ip address flush dev port",
			       "--\n--"));

	add_interface("wlan0", "dummy", "169.254.7.7/16");
	EXPECT_TRUE(shows_after(board, 100 * MS, "169.254.7.7\n169.254.7.7"));
	EXPECT_TRUE(then_shows(board, "ip address add 192.168.8.8/24 dev wlan0",
			       "192.168.8.8\n192.168.8.8"));

	/* The cable's route has the lower metric, and its second address is on the router's net. */
	add_interface("eth0", "dummy", "10.9.9.9/24");
	must_run("ip address add 192.168.1.42/24 dev eth0");
	must_run("ip route add default via 192.168.8.1 metric 600");
	EXPECT_TRUE(then_shows(board, "ip route add default via 192.168.1.1 metric 100",
			       "192.168.1.42\n192.168.8.8"));
	EXPECT_STREQ("192.168.1.42", output_of(source));

	add_interface("tun0", "dummy", "10.8.0.2/24");
	EXPECT_TRUE(then_shows(board, "ip route add 0.0.0.0/1 via 10.8.0.1",
			       "192.168.1.42\n192.168.8.8"));
	EXPECT_TRUE(then_shows(board, "ip link set eth0 down", "192.168.8.8\n192.168.8.8"));
	EXPECT_STREQ("192.168.8.8", output_of(source));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(network, address_may_be_on_a_bridge)
{
	struct board *board = network_board();
	pid_t pages = start_pages("{ip}", "");

	add_interface("eth0", "dummy", "169.254.0.1/16");
	add_interface("br0", "bridge", "192.168.1.5/24");
	must_run("ip link set eth0 master br0 && ip route add default via 192.168.1.1");
	EXPECT_TRUE(soon_shows(board, "192.168.1.5") && ends_quietly(pages));
}

TEST_F(network, address_on_hardware_comes_first)
{
	struct board *board = network_board();
	pid_t pages;

	add_interface("wg0", "dummy", "10.8.0.2/24");
	add_interface("eth0", "dummy", "192.168.1.42/24");
	must_run("mount -t tmpfs none /sys/class/net && mkdir -p /sys/class/net/eth0/device");
	pages = start_pages("{ip}", "");
	EXPECT_TRUE(soon_shows(board, "192.168.1.42"));

	/* It stays so when a VPN has the better default route, as with NetworkManager. */
	must_run("ip route add default via 192.168.1.1 metric 100");
	EXPECT_TRUE(then_shows(board, "ip route add default via 10.8.0.1 metric 50",
			       "192.168.1.42"));
	EXPECT_TRUE(ends_quietly(pages));
}

/* Each takes 1024 bytes with its headers. */
static void send_packets(int count)
{
	struct sockaddr_in to = { AF_INET, htons(9), { inet_addr("192.168.1.1") } };
	int fd = socket(AF_INET, SOCK_DGRAM, 0);
	static const char payload[1024 - 14 - 20 - 8];

	while (count--)
		if (sendto(fd, payload, sizeof(payload), 0, (struct sockaddr *)&to, sizeof(to)) < 0)
			give_up("cannot send to the dummy interface: %m");
	close(fd);
}

TEST_F(network, rate_leaves_out_the_time_on_other_pages)
{
	struct board *board = network_board();
	pid_t pages;

	must_run("echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6");
	add_interface("eth0", "dummy", "192.168.1.42/24");
	pages = start_pages("--- 1\n{tx}\n--- 4\nother", "");
	EXPECT_TRUE(shows_after(board, 2 * SECOND, "other"));
	send_packets(100);
	sim(board, "watch 1");
	EXPECT_TRUE(shows_after(board, 3700 * MS, "0") && changed_cleanly(board, false));
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_F(network, rates_are_bytes_a_second)
{
	static const struct {
		int packets;
		const char *rate;
	} seconds[] = { { 1, "1.0K" }, { 0, "0" }, { 42, "42K" }, { 1229, "1.2M" } };
	struct board *board = network_board();
	pid_t pages;

	must_run("echo 1 >/proc/sys/net/ipv6/conf/default/disable_ipv6");
	add_interface("eth0", "dummy", "192.168.1.42/24");
	set_clock(12, 0, 0);
	pages = start_pages("{tx} {rx}\n{tx eth0} {tx lo}", "");
	sleep_ns(2200 * MS);
	for (int i = 0; i < COUNT(seconds); i++) {
		long long start = now_ns();

		send_packets(seconds[i].packets);
		EXPECT_TRUE(shows_after(board, start + SECOND - now_ns(),
					format("%1$s 0\n%1$s 0", seconds[i].rate)));
	}
	EXPECT_TRUE(ends_quietly(pages));
}

TEST_HARNESS_MAIN
