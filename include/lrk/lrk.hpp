// lrk: LR parsers that the compiler builds from a grammar declared as a type.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/declare/compile_error.hpp> // First, so that a compile error lists few includes.

#include <lrk/bind/always.hpp>
#include <lrk/bind/unquoted.hpp>
#include <lrk/calls/parsing.hpp>
#include <lrk/calls/prefix.hpp>
#include <lrk/calls/queries.hpp>
#include <lrk/calls/tables.hpp>
#include <lrk/calls/watching.hpp>
#include <lrk/declare/declarations.hpp>
#include <lrk/declare/parts.hpp>
#include <lrk/number/as.hpp>
#include <lrk/result/error_text.hpp>

#include <lrk/support/restore_macros.hpp>
