// WASI's C++ library cannot unwind, and lacks the two functions that `throw` calls. With these, what the tool
// or the library throws becomes the job's refusal. No handler runs, so the page then starts the engine anew.
#include <cstdlib>
#include <typeinfo>

#include <lrk/inspect/failure.hpp>

#include "../../lrk/remark.hpp"
#include "host.hpp"

// NOLINTBEGIN(bugprone-reserved-identifier): the names are those of the Itanium C++ ABI.
extern "C" void* __cxa_allocate_exception(std::size_t size) noexcept { return ::operator new(size); }

extern "C" [[noreturn]] void __cxa_throw(void* thrown, std::type_info* type, void* (*)(void*)) {
  using namespace lrk;
  if (*type == typeid(tool::failure)) playground::refuse(static_cast<tool::failure*>(thrown)->details);
  if (*type == typeid(tool::syntax_error)) {
    const auto& mistake = *static_cast<tool::syntax_error*>(thrown);
    playground::refuse(tool::read_source(playground::grammar_path).at(mistake.offset, mistake.what()));
  }
  if (*type == typeid(inspection_error))
    playground::refuse({"", static_cast<inspection_error*>(thrown)->what(), ""});
  std::abort();
}
// NOLINTEND(bugprone-reserved-identifier)
