// The C headers that generated parsers and lexers include.
//
// A contestant includes its parser and lexer into one unnamed namespace, so that the compiler may inline
// one into the other and drop what is unused. Including these first keeps them out of that namespace.
#pragma once

#include <assert.h>
#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
