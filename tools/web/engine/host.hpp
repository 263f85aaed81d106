// What the engine and the page's `Engine` exchange. A job reads the files `grammar`, `method` and `input`, and
// writes its answer as JSON to standard output.
#pragma once

#include <string>

#include "../../lrk/files.hpp"
#include "../../lrk/json_text.hpp"

namespace lrk::playground {

using tool::json;

inline constexpr const char* grammar_path = "grammar";

/// The bytes of one of the job's files.
std::string read_text(const std::string& path);

/// Refuses an answer so large that the browser would stall on showing it.
void answer(const json& value);

/// A message, with its line and column if it is about a place in the grammar.
json remark_json(const tool::diagnostic& remark);

/// Answers with the reason that the job cannot be done, and ends the program.
[[noreturn]] void refuse(const tool::diagnostic& reason);

} // namespace lrk::playground
