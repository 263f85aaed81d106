// Makes the pieces of an edited text, from those before the edit.
#pragma once

#include <lrk/document/piece_maker.hpp>

namespace lrk::detail {

/// The number of an earlier piece to parse from, when the one with this number was not early enough. Each call
/// for one error goes twice as far, but a repair never looks behind a floor.
inline std::size_t earlier_piece(const document_pieces& pieces, std::size_t number, std::size_t& distance) {
  LRK_DETAIL_ASSERT(number != 0);
  std::size_t left = std::exchange(distance, 2 * distance);
  do {
    --number;
    --left;
  } while (left != 0 && number != 0 && !pieces[number].parsed->start.is_floor);
  return number;
}

/// It changes nothing of the old pieces, so an edit that fails has no effect.
class revision {
public:
  document_pieces pieces;
  std::shared_ptr<const pieced_tree> tree;
  std::vector<span> rebuilt; ///< The text of each piece that has new nodes, in order.

  /// With no `earlier` pieces it parses all of the text.
  revision(const piece_maker& maker, std::string_view text, const document_pieces& earlier,
           const text_edit& edit, std::size_t piece_bytes, tree_names<concrete_index>& names)
      : maker_(maker), text_(text), earlier_(earlier), edit_(edit), old_(earlier, edit, text, piece_bytes) {
    parse();
    label(names);
    build();
    join();
  }

private:
  const piece_maker& maker_;
  std::string_view text_;
  const document_pieces& earlier_;
  text_edit edit_;
  old_pieces old_;

  /// Takes old pieces for as long as it can, then parses until an old one can go on, and so forth.
  void parse() {
    pieces.reserve(earlier_.size() + 8);
    std::size_t changed_until = 0;
    for (std::optional<std::size_t> next = 0; next;) {
      for (; *next != earlier_.size() && old_.can_reuse(*next, changed_until); ++*next)
        pieces.push_back(old_.reused(*next));
      if (*next != 0 && *next == earlier_.size()) return;
      next = parse_stretch(*next == 0 ? stretch_start() : start_at(old_.reused(*next), 0));
      if (next) changed_until = edit_.moved(earlier_[*next].offset);
    }
  }
  stretch_start start_at(const document_piece& first, std::size_t errors_to_pass) const {
    return {old_.start_of(first), old_.start_window_of(first), errors_to_pass};
  }

  /// A repair may want moves from before the start. Then the stretch begins again, at an earlier piece. Gives
  /// the old piece that goes on after it.
  std::optional<std::size_t> parse_stretch(stretch_start start) {
    const std::size_t last_window_end = start.window_end;
    std::size_t first = pieces.size();
    for (std::size_t distance = 1;;) {
      const std::size_t likely_bytes = earlier_.empty() ? text_.size() : 4 * distance * old_.piece_size();
      const parsed_stretch made = maker_.parse(text_, start, old_, std::min(likely_bytes, text_.size()));
      if (!made.pieces.empty()) {
        replace_from(first, made.pieces, last_window_end);
        return made.next_old;
      }
      const std::size_t tried = std::exchange(first, earlier_piece(pieces, first, distance));
      std::size_t errors = std::max(made.errors_met, start.errors_to_pass);
      for (std::size_t number = first; number != tried; ++number)
        errors += pieces[number].parsed->errors.size();
      start = start_at(pieces[first], errors);
    }
  }
  /// Pieces that were parsed again only for a repair to look at are kept, with their nodes. From the same
  /// start, a piece without errors is the same if it has paused at the same window. The last so far did at
  /// `last_window_end`.
  void replace_from(std::size_t first, const document_pieces& made, std::size_t last_window_end) {
    auto next = made.begin();
    for (; first != pieces.size() && next + 1 != made.end(); ++first, ++next) {
      const std::size_t old_end =
          first + 1 == pieces.size() ? last_window_end : old_.start_window_of(pieces[first + 1]);
      if (next[1].parsed->start_window != old_end || !next->parsed->errors.empty() ||
          !pieces[first].parsed->errors.empty())
        break;
    }
    pieces.resize(first);
    pieces.insert(pieces.end(), next, made.end());
  }

  void label(tree_names<concrete_index>& names) {
    const std::vector<labelled_symbol> none;
    const std::vector<labelled_symbol>* handed_down = &none;
    bool may_differ = false;
    for (auto each = pieces.rbegin(); each != pieces.rend(); ++each) {
      may_differ = !each->labels || (may_differ && each->labels->at_end != *handed_down);
      if (may_differ) {
        each->labels =
            std::make_shared<const piece_labels>(maker_.label(each->parsed->log, *handed_down, names));
        each->built = nullptr;
      }
      handed_down = &each->labels->at_start;
    }
  }

  void build() {
    const assembler_state at_start;
    const assembler_state* handed_on = &at_start;
    bool may_differ = false;
    for (std::size_t number = 0; number != pieces.size(); ++number) {
      document_piece& each = pieces[number];
      may_differ =
          !each.built || has_edit_in_first_gap(each) || (may_differ && each.built->before != *handed_on);
      if (may_differ) {
        piece_bounds bounds{text_, each.offset, std::nullopt};
        if (number + 1 != pieces.size()) bounds.end = pieces[number + 1].offset;
        each.built = std::make_shared<const built_piece>(maker_.build(each, bounds, *handed_on));
        rebuilt.push_back({each.offset + handed_on->covered, bounds.end.value_or(text_.size())});
      }
      handed_on = &each.built->after;
    }
  }
  /// A piece's leaves begin where those before it end, which may be long before its start.
  bool has_edit_in_first_gap(const document_piece& old) const {
    const std::size_t start = old.parsed->start.offset;
    return edit_.touches(widened({start + old.built->before.covered, start}, line_margin, 0));
  }

  void join() {
    std::vector<placed_piece> placed;
    placed.reserve(pieces.size());
    for (const document_piece& each : pieces)
      placed.push_back({each.built, static_cast<concrete_index>(each.offset - each.built->built_at)});
    tree = maker_.join(std::move(placed));
  }
};

} // namespace lrk::detail
