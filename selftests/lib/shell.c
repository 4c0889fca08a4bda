// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "shell.h"
#include "util.h"

pid_t start_line(const char *line, int input)
{
	pid_t child = fork();

	if (child < 0)
		give_up("cannot start a shell");
	if (child)
		return child;

	dup2(input < 0 ? open("/dev/null", O_RDONLY) : input, STDIN_FILENO);
	dup2(open("/tmp/output", O_WRONLY | O_CREAT | O_TRUNC, 0600), STDOUT_FILENO);
	dup2(STDOUT_FILENO, STDERR_FILENO);
	execl("/bin/sh", "sh", "-c", line, NULL);
	_exit(127);
}

int wait_for(pid_t child)
{
	int status;

	if (waitpid(child, &status, 0) != child)
		give_up("cannot wait for a shell");
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

bool runs(const char *line, int status, const char *text)
{
	int found = wait_for(start_line(line, -1));
	const char *output = read_file("/tmp/output");

	if (found == status && (*text ? !!strstr(output, text) : !*output))
		return true;
	return complain("%s: status %d: %s", line, found, output);
}
