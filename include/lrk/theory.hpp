// The constructions behind LR parsing, for study and as independent checks of the tables.
#pragma once

#include "declare/tables.hpp"
#include "theory/item_automata.hpp"
#include "theory/nondeterministic.hpp"
#include "theory/prefix_equations.hpp"
