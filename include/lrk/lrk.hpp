// lrk: LR parsers that the compiler builds from a grammar declared as a type.
#pragma once

#include "declare/compile_error.hpp" // First, so that a compile error lists few includes.
#include "declare/declarations.hpp"
#include "declare/parsing.hpp"
#include "declare/queries.hpp"
#include "declare/tables.hpp"
#include "declare/watching.hpp"
#include "parse/as.hpp"
#include "report/error_text.hpp"
