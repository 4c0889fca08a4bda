// SPDX-License-Identifier: GPL-2.0
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "interpreter.h"
#include "shell.h"
#include "util.h"

/* Each piece of code ends in a NUL, and so does each answer. */
static const char program[] =
	"import os, time, st7066\n"
	"from st7066 import *\n"
	"while piece := os.read(0, 4096):\n"
	"    try:\n"
	"        exec(piece[:-1])\n"
	"    except Exception as error:\n"
	"        print(type(error).__name__, error, sep=': ')\n"
	"    print(end='\\0', flush=True)\n";

static pid_t child;
static int questions;
static FILE *answers;

void python_start(void)
{
	int input[2], output[2];

	if (pipe2(input, O_CLOEXEC) || pipe2(output, O_CLOEXEC))
		give_up("cannot make pipes for Python");
	child = fork();
	if (!child) {
		dup2(input[0], STDIN_FILENO);
		dup2(output[1], STDOUT_FILENO);
		dup2(output[1], STDERR_FILENO);
		execl("/usr/bin/python3", "/usr/bin/python3", "-IXutf8", "-c", program, NULL);
		_exit(127);
	}
	close(input[0]);
	close(output[1]);
	questions = input[1];
	answers = fdopen(output[0], "r");
	python("");
}

static void ask(const char *code)
{
	if (write(questions, code, strlen(code) + 1) < 0)
		give_up("cannot write to Python: %m");
}

bool python_prints(const char *code, const char *text)
{
	static char *answer;
	static size_t size;

	ask(code);
	if (getdelim(&answer, &size, '\0', answers) < 0)
		give_up("Python has ended at: %s", code);
	if (*text ? !!strstr(answer, text) : !*answer)
		return true;
	return complain("%s\nprinted: %s", code, answer);
}

void python(const char *code)
{
	if (!python_prints(code, ""))
		give_up("Python failed");
}

int python_end(const char *code)
{
	int status;

	ask(code);
	close(questions);
	status = wait_for(child);
	fclose(answers);
	return status;
}
