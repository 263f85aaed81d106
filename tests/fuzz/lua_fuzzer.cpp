// Any text gives the Lua example errors or a tree, and a tree's nodes lie within their parents, in order.
#define main example_main
#include "../../examples/lua.cpp" // NOLINT(bugprone-suspicious-include)
#undef main

#include <cstdlib>

namespace {

bool is_well_placed(const lua::node& parent, std::size_t text_size) {
  std::size_t reached = parent.where.begin;
  for (const lua::node* child : parent.children) {
    if (child->where.empty()) continue;
    if (child->where.begin < reached) return false;
    reached = child->where.end;
  }
  return reached <= parent.where.end && parent.where.end <= text_size;
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  lua::tree tree{{reinterpret_cast<const char*>(data), size}, {}};
  const lua::reading result = lua::read(tree, "input");
  if ((result.chunk == nullptr) == result.errors.empty()) std::abort();
  if (result.chunk == nullptr) return 0;
  if (!lrk::accepts<lua::grammar>(tree.text)) std::abort();
  if (lua::to_text(*result.chunk).empty() != result.chunk->children.empty()) std::abort();
  for (const lua::node& each : tree.all)
    if (!is_well_placed(each, size)) std::abort();
  return 0;
}
