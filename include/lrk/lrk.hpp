// lrk: LR parsers that the compiler builds from a grammar declared as a type.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/declare/compile_error.hpp> // First, so that a compile error lists few includes.
#include <lrk/declare/declarations.hpp>
#include <lrk/declare/parsing.hpp>
#include <lrk/declare/queries.hpp>
#include <lrk/declare/tables.hpp>
#include <lrk/declare/watching.hpp>
#include <lrk/parse/as.hpp>
#include <lrk/parse/error_text.hpp>

#include <lrk/support/restore_macros.hpp>
