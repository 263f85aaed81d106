// The constructions behind LR parsing, for study and as independent checks of the tables.
#pragma once

#include <lrk/support/hide_macros.hpp>

#include <lrk/calls/tables.hpp>
#include <lrk/theory/item_automata.hpp>
#include <lrk/theory/nondeterministic.hpp>
#include <lrk/theory/prefix_equations.hpp>

#include <lrk/support/restore_macros.hpp>
