// Gives each instance of a rule with parameters its rules.
#pragma once

#include <lrk/grammar/rule_reader.hpp>
#include <lrk/support/work_meter.hpp>

namespace lrk::detail {

inline constexpr int max_instance_name = 400;
/// The limit on the notation that is read again for all instances together, plus the names that this makes.
inline constexpr int max_instance_bytes = 300'000;

/// Reads the instances depth first, so that arguments which grow without end soon exceed `max_instance_name`
/// and are reported.
template <template <class> class Column>
struct instance_reader {
  /// Passes of a job, once `reader` has read all `declarations`.
  constexpr void read(auto& reader, const declaration* const* declarations, work_meter& work) {
    if (work.once()) first_definition_.extend(reader.names.count);
    const int definitions = reader.definition_name.size;
    while (work.step(reader.problem ? 0 : definitions)) list_definition(reader, definitions - 1 - work.index);
    while (work.step_while(!reader.problem &&
                           (definition_ != 0 || pending_.size != 0 || listed_ != reader.instance_name.size)))
      definition_ == 0 ? open_instance(reader) : read_definition(reader, declarations, work);
  }

private:
  /// A linked list of the definitions of each name. A link is a definition plus one, and 0 ends the list.
  /// `first_definition_` is by name; `next_definition_` is by definition, counted from the last.
  Column<int> first_definition_, next_definition_;
  Column<int> pending_; ///< Instances, the next one last.
  int listed_ = 0;      ///< How many instances have been on that list.
  int definition_ = 0;  ///< The link to the current instance's next definition; 0 once all are read.
  int bytes_ = 0;

  static constexpr message& report(auto& reader, mistake_kind kind, place where, int name) {
    return reader.write_name(reader.problem.report(kind, where), name);
  }

  constexpr void list_definition(auto& reader, int definition) {
    const int name = reader.definition_name.at[definition];
    const int later = first_definition_.at[name];
    if (later != 0 && reader.definition_arity.at[later - 1] != reader.definition_arity.at[definition])
      report(reader, mistake_kind::defined_twice, reader.definition_place[later - 1], name)
          << " has rules with different numbers of parameters";
    if (reader.roles.at[name] & (nonterminal_name | token_name))
      report(reader, mistake_kind::defined_twice, reader.definition_place[definition], name)
          << " is defined both with parameters and without";
    next_definition_.push(later);
    first_definition_.at[name] = definition + 1;
  }

  constexpr void open_instance(auto& reader) {
    for (int fresh = reader.instance_name.size; fresh-- > listed_;) pending_.push(fresh);
    listed_ = reader.instance_name.size;
    const int instance = reader.instance_ = pending_.at[--pending_.size];
    const int name = reader.instance_name.at[instance], head = reader.instance_head.at[instance];
    const int given = reader.arguments_end_.at[instance] - reader.first_argument(instance);
    const place where = reader.first_seen[name];
    if (!(reader.roles.at[head] & takes_arguments)) {
      report(reader, mistake_kind::wrong_arguments, where, head)
          << " is given arguments, but has no rule with parameters";
      return;
    }
    definition_ = first_definition_.at[head];
    if (const int arity = reader.definition_arity.at[definition_ - 1]; arity != given)
      report(reader, mistake_kind::wrong_arguments, where, head)
          << " takes " << arity << (arity == 1 ? " argument" : " arguments") << ", but is given " << given;
    else if (reader.names.length(name) > max_instance_name)
      report(reader, mistake_kind::endless_expansion, where, head)
          << " expands without end, or its arguments are too long: they grow past " << max_instance_name
          << " bytes";
  }

  constexpr void read_definition(auto& reader, const declaration* const* declarations, work_meter& work) {
    const place where = reader.definition_place[definition_ - 1];
    const int spelled = reader.names.items.size;
    reader.declaration_ = where.declaration;
    reader.open(declarations[where.declaration]->text, declarations[where.declaration]->text_size);
    reader.cursor_ = where.offset;
    reader.scan_word();
    reader.read_rule();
    definition_ = next_definition_.at[reader.definition_name.size - definition_];
    const int bytes = reader.cursor_ - where.offset + reader.names.items.size - spelled;
    work.fuel -= 6 * bytes + 10;
    bytes_ += bytes;
    if (bytes_ > max_instance_bytes && !reader.problem)
      report(reader, mistake_kind::too_large, where, reader.instance_head.at[reader.instance_])
          << " takes the instances of rules with parameters past " << max_instance_bytes
          << " bytes of notation";
  }
};

} // namespace lrk::detail
