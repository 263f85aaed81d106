// All that a document needs of its grammar.
#pragma once

#include <lrk/document/completion.hpp>
#include <lrk/document/piece_cutter.hpp>
#include <lrk/document/pieced_tree.hpp>

namespace lrk::detail {

/// Where a piece lies in its text.
struct piece_bounds {
  std::string_view text;
  std::size_t begin = 0;
  std::optional<std::size_t> end; ///< The last has none.
};

/// It is behind virtual calls, so that a program has one copy of the rest for all its grammars.
class piece_maker {
public:
  const node_table<column_view> nodes;
  const std::size_t most_errors;
  const bool reads_bytes;
  const bool reads_context; ///< What the lexer makes of a text may then change from one parse to the next.

  piece_maker(const piece_maker&) = delete;
  piece_maker& operator=(const piece_maker&) = delete;
  virtual ~piece_maker() = default;

  virtual parsed_stretch parse(std::string_view text, const stretch_start& start, const old_pieces& old,
                               std::size_t likely_bytes) const = 0;
  virtual piece_labels label(const repaired_log& log, const std::vector<labelled_symbol>& at_end,
                             tree_names<concrete_index>& names) const = 0;
  virtual built_piece build(const document_piece& made, piece_bounds bounds,
                            const assembler_state& before) const = 0;
  virtual std::shared_ptr<const pieced_tree> join(std::vector<placed_piece>&& pieces) const = 0;
  /// Gives nothing if it must begin earlier.
  virtual std::optional<expectations> expect(std::string_view text, const saved_parse& from,
                                             span typed) const = 0;

protected:
  piece_maker(const node_table<column_view>& table, int max_errors, bool is_bytes, bool takes_context)
      : nodes(table), most_errors(static_cast<std::size_t>(max_errors != 0 ? max_errors : default_max_errors)),
        reads_bytes(is_bytes), reads_context(takes_context) {}
};

template <class Parser>
concept lexer_reads_context = Parser::lexer_type::needs_context;

/// `Parse` is a `resumed_parse` for the `Parser`. `Context` is `void` if there is none.
template <class Parse, class Parser, class Plain, class Written, class Context>
class piece_maker_for final : public piece_maker {
public:
  piece_maker_for(const Parser& parser, const tree_grammar<Plain, Written>& grammar, Context* context)
      : piece_maker(grammar.nodes, parser.max_errors, parser.lexer.bytes, lexer_reads_context<Parser>),
        parser_(parser), grammar_{grammar.plain, grammar.written, nodes, grammar.entry}, context_(context),
        idle_(grammar) {}

  parsed_stretch parse(std::string_view text, const stretch_start& start, const old_pieces& old,
                       std::size_t likely_bytes) const override {
    Parse run(parser_, grammar_, context_, text, start.saved, likely_bytes);
    return piece_cutter(run, start, old, idle_).cut();
  }

  piece_labels label(const repaired_log& log, const std::vector<labelled_symbol>& at_end,
                     tree_names<concrete_index>& names) const override {
    labeller labels(names, grammar_);
    for (labelled_symbol symbol : at_end) labels.symbols.push(std::move(symbol));
    const node_labels found = labels.read(log);
    return {{labels.symbols.first, labels.symbols.top}, at_end, {found.first, found.top}};
  }

  built_piece build(const document_piece& made, piece_bounds bounds,
                    const assembler_state& before) const override {
    repaired_log moved;
    const repaired_log& log = log_of(made, before, moved);
    piece_joiner<Plain, Written> joiner(grammar_, log.move_count() + log.token_count() + 2,
                                        2 * log.token_count() + 1,
                                        static_cast<concrete_index>(bounds.begin + before.covered));
    const std::vector<int>& labels = made.labels->found;
    joiner.labels = {labels.data(), labels.data() + labels.size()};
    gap_cutter<typename Parser::lexer_type, Context> cutter(parser_.lexer, context_);
    if constexpr (decltype(cutter.state)::has_modes) cutter.state.modes = before.modes;
    tree_assembler assembler(grammar_, bounds.text, log, joiner, cutter);
    assembler.comments.blocks = before.blocks;
    assembler.follow_moves();
    if (!bounds.end) assembler.finish(grammar_, made.parsed->last_rule);

    built_piece built{joiner.finish(), bounds.begin, before, {}};
    const std::size_t end = bounds.end.value_or(0);
    built.after.covered = joiner.out.covered() - end;
    built.after.deleted.assign(log.deleted.data() + assembler.next_deleted,
                               log.deleted.data() + log.deleted.size());
    shift_all(built.after.deleted, 0 - end);
    built.after.blocks = assembler.comments.blocks;
    if constexpr (decltype(cutter.state)::has_modes) built.after.modes = cutter.state.modes;
    return built;
  }

  std::shared_ptr<const pieced_tree> join(std::vector<placed_piece>&& pieces) const override {
    return std::make_shared<const pieced_tree>(grammar_, std::move(pieces));
  }

  std::optional<expectations> expect(std::string_view text, const saved_parse& from,
                                     span typed) const override {
    Parse run(parser_, grammar_, context_, text, from, typed.begin - from.offset);
    run.source.has_more = false;
    do run.run_to(typed.begin);
    while (run.parse.policy.is_at_floor);
    if (run.parse.policy.lacks_moves) return std::nullopt;
    return expectations_at(run.parse, run.source, text, typed, grammar_);
  }

private:
  Parser parser_;
  tree_grammar<Plain, Written> grammar_;
  Context* context_;
  idle_filter idle_;

  /// The piece's own log; or, if that has moved or lacks some deleted tokens, a copy in `spare`.
  static const repaired_log& log_of(const document_piece& made, const assembler_state& before,
                                    repaired_log& spare) {
    const parsed_piece& parsed = *made.parsed;
    if (made.offset == parsed.logged_at && before.deleted.empty()) return parsed.log;
    spare.deleted = before.deleted;
    shift_all(spare.deleted, parsed.logged_at);
    copy_log(spare, parsed.log, {}, size_of(parsed.log), made.offset - parsed.logged_at);
    return spare;
  }
};

} // namespace lrk::detail
