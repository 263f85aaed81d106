// Grammars read at run time: `lrk::read_grammar(text)`, and from there tables, class queries and parsers.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/runtime/grammar.hpp>

#include <lrk/support/restore_macros.hpp>
