// A lexer's plan as code.
#pragma once

#include <lrk/lexer/byte_vector.hpp>
#include <lrk/tuned/lexer_planner.hpp>
#include <lrk/tuned/state_code.hpp>

namespace lrk::detail {

/// The *goal* of a scan is the step that shifts the `terminal` which the scan will probably find; or this.
struct no_goal {
  static constexpr symbol_id terminal = no_symbol;
};

/// `Code` is the `parser_code` that takes the tokens. `Plan::value` is a `lexer_plan`, and `Plan::keywords` its
/// table as constants. Unless the text is `Whole`, a lexeme that touches its end may be unfinished.
///
/// `Kept` is the scanner's `lexer_state`, or `void`. Only the main mode has code; the others are scanned by the
/// table. Whatever is unusual is given up: the scanner then reads that one token.
template <class Code, class Plan, bool Whole, class Kept>
struct lexer_code : state_code<lexer_code<Code, Plan, Whole, Kept>, Code, Kept> {
  using base = state_code<lexer_code, Code, Kept>;
  using base::keeps_state;
  using frame = typename Code::frame;
  using lexer = typename frame::parser_type::lexer_type;
  using regs = registers<frame>;
  template <class Step>
  static constexpr typename frame::hub hub = &hub_for<frame, Step>;

  /// Scans the next token, and tells `Code`.
  LRK_DETAIL_INLINE static void read(regs r) {
    if (!reads_otherwise(r)) read_main::run(r);
  }
  LRK_DETAIL_INLINE static void read_ahead(regs r) {
    r.frame.waiting_begin = r.frame.token_begin;
    r.frame.waiting_end = r.at;
    if constexpr (base::only_refines)
      base::refine(r);
    else if constexpr (keeps_state)
      if (!base::admits_at_once(r, false)) return;
    r.jump(hub<typename Code::read>);
  }

  LRK_DETAIL_INLINE static span waiting_span(const regs& r) {
    return span_of(r.frame, waiting_text(r.frame, r.at));
  }
  template <class Operation>
  LRK_DETAIL_INLINE static bool shift(const regs& r, Operation operation, std::size_t) {
    std::string_view text = waiting_text(r.frame, r.at);
    return r.frame.sink.shift_by(operation, text, span_of(r.frame, text));
  }

  /// Runs the hubs on the window of `source`, and leaves that and the configuration as `walk` would have.
  template <class Source>
  LRK_DETAIL_INLINE static halt run(frame& core, Source& source) {
    halt why = run_once(core, source);
    if constexpr (keeps_state && Code::reads_ahead) // So that the hubs take INDENT and DEDENT too.
      while (why == halt::none && core.now.waiting.size == 0 && source.scan.state.changes_block())
        why = run_once(core, source);
    return why;
  }
  template <class Source>
  LRK_DETAIL_INLINE static halt run_once(frame& core, Source& source) {
    if (!source.scan.is_idle()) return halt::none;
    if constexpr (keeps_state)
      if (source.scan.state.has_ended_phrase()) return halt::none;
    if (Code::reads_ahead && !read_first(core, source)) return halt::none;
    core.origin = source.text.bytes.data();
    core.base = source.text.base;
    core.end = core.origin + source.text.bytes.size();
    core.at = address_in(source.text, source.scan.offset());
    if constexpr (keeps_state) {
      core.lexer_state = &source.scan.state;
      core.measured = core.at;
      base::look_at_state(core);
      core.scanned_kind = Code::reads_ahead ? core.now.waiting.at[0].scanned_kind : 0;
    }
    Code::template run_from<
        std::conditional_t<keeps_state && Code::reads_ahead, begin_ahead, typename Code::proceed>>(core);
    if (core.why == halt::accepted) return core.why;
    if (core.token == Code::unread) {
      source.scan.restart_at(offset_of(core, core.at));
      return core.why;
    }
    span where = span_of(core, waiting_text(core, core.at));
    core.now.hold({static_cast<int>(core.token), base::classifies ? core.scanned_kind : 0, where});
    if constexpr (keeps_state)
      where.end = where.end < offset_of(core, core.measured) ? offset_of(core, core.measured) : where.end;
    source.scan.restart_at(where.end);
    // A tail that fills the trail leaves before it has asked whether its action has changed the token's kind.
    if constexpr (base::refines && Code::trail_capacity != 0)
      if (core.now.states.trail_size == Code::trail_capacity) source.revise(core);
    return core.why;
  }

private:
  friend base;
  friend terminator_code<lexer_code, Code>;
  static constexpr int most_hops = 4;

  template <int Set>
  using set =
      byte_test<Plan::value.byte_sets.items.at[4 * Set], Plan::value.byte_sets.items.at[4 * Set + 1],
                Plan::value.byte_sets.items.at[4 * Set + 2], Plan::value.byte_sets.items.at[4 * Set + 3]>;

  LRK_DETAIL_INLINE static std::size_t offset_of(const frame& core, const char* at) {
    return static_cast<std::size_t>(at - core.origin) + (Whole ? 0 : core.base);
  }
  LRK_DETAIL_INLINE static unsigned char byte_at(const regs& r) { return static_cast<unsigned char>(*r.at); }

  LRK_DETAIL_INLINE static span span_of(const frame& core, std::string_view text) {
    const char* const begin = text.data();
    return {offset_of(core, begin), offset_of(core, begin + text.size())};
  }
  LRK_DETAIL_INLINE static std::string_view waiting_text(const frame& core, const char* at) {
    const char* const begin = Code::reads_ahead ? core.waiting_begin : core.token_begin;
    return {begin, static_cast<std::size_t>((Code::reads_ahead ? core.waiting_end : at) - begin)};
  }

  /// As `proceed`, for a token that the scanner has given, and which has therefore taken effect.
  struct begin_ahead {
    LRK_DETAIL_INLINE static void run(regs r) {
      r.token = r.frame.next_token;
      r.frame.waiting_begin = r.frame.token_begin;
      r.frame.waiting_end = r.at;
      r.jump(hub<typename Code::read>);
    }
  };
  /// Whether the lexer is in another mode or at the start of a line. If so, this has jumped to the hub that
  /// reads there, and the caller must return.
  LRK_DETAIL_INLINE static bool reads_otherwise([[maybe_unused]] const regs& r) {
    if constexpr (keeps_state)
      if (base::is_unusual(r.frame)) {
        r.jump(hub<typename base::read_unusual>);
        return true;
      }
    return false;
  }
  LRK_DETAIL_INLINE static constexpr bool has_effect([[maybe_unused]] int lexeme) {
    if constexpr (keeps_state) return Kept::roles_of({}, lexeme) != 0;
    return false;
  }

  /// To be a token ahead, the hubs need one from the scanner. False if that is not an ordinary one.
  template <class Source>
  LRK_DETAIL_NOINLINE static bool read_first(frame& core, Source& source) {
    if (!core.read(source) || !source.scan.is_idle() || core.now.waiting.at[0].kind == lexer::terminal_count)
      return false;
    if constexpr (keeps_state)
      if (base::forks_on(static_cast<unsigned>(core.now.waiting.at[0].kind))) return false;
    core.now.waiting.size = 0;
    core.next_token = static_cast<unsigned>(core.now.waiting.at[0].kind);
    core.token_begin = address_in(source.text, core.now.waiting.at[0].where.begin);
    return true;
  }

  /// Leaves the lexeme at `token_begin` to the scanner.
  LRK_DETAIL_INLINE static void give_up(const regs& r) { r.jump(hub<giving_up>); }
  struct giving_up {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (Code::reads_ahead) {
        Code::found(r, Code::unread);
      } else {
        r.at = r.frame.token_begin;
        r.token = Code::unread;
        r.leave();
      }
    }
  };

  /// Reads in the main mode.
  struct read_main {
    LRK_DETAIL_INLINE static void run(regs r) {
      if (begin_token(r)) dispatch(r);
    }
  };

  /// The input ends at `token_begin`, or after blanks from there.
  struct reach_end {
    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (!Whole || (possible_roles<lexer> & (changes_mode | ends_line | terminator_roles)) != 0)
        return give_up(r);
      r.frame.token_begin = r.at = r.frame.end;
      Code::found(r, end_of_input);
    }
  };

  /// Moves to the first byte of a token, or of a skip that is not a blank. If the window ends first, or the
  /// blanks may be a terminator, it jumps to a hub for that and gives false, and the caller must return.
  LRK_DETAIL_INLINE static bool begin_token(regs& r) {
    const char* const end = r.frame.end;
    const char* at = r.at;
    if constexpr (constexpr int blanks = Plan::value.blanks; blanks >= 0)
      if (!LRK_DETAIL_UNLIKELY(at == end) && set<blanks>::has(byte_at(r))) {
        if constexpr (!base::terminates)
          at = pass_over_blanks<set<blanks>>(at + 1, end);
        else if (!base::terminators::template pass_plain_blanks<set<blanks>, Whole>(r, at))
          return false;
      }
    if (LRK_DETAIL_UNLIKELY(at == end)) {
      r.frame.token_begin = r.at;
      r.jump(hub<reach_end>);
      return false;
    }
    r.frame.token_begin = r.at = at;
    return true;
  }

  LRK_DETAIL_INLINE static void read_after_blanks(const regs& r) {
    r.frame.token_begin = r.at;
    if constexpr (Code::has_state_hubs)
      r.jump(hub<typename Code::read>);
    else
      dispatch(r);
  }

  /// Hands over the lexeme that ends at `r.at`. If its pattern is only an opener, the function that finishes it
  /// is called first.
  template <bool Contested>
  LRK_DETAIL_INLINE static void deliver(regs r, int lexeme) {
    const bool is_skip = lexeme > lexer::terminal_count;
    if (is_skip && (has_effect(lexeme) || r.is_deep())) return give_up(r);
    if (lexer::finishes(lexeme)) {
      const char* const begin = r.frame.token_begin;
      const auto rest = static_cast<std::size_t>(r.frame.end - r.at);
      const std::string_view opener(begin, static_cast<std::size_t>(r.at - begin));
      std::size_t taken = 0;
      if constexpr (keeps_state)
        taken = base::state_in(r.frame).finish({}, lexeme, opener, {r.at, rest});
      else
        taken = lexer::finish(lexeme, opener, {r.at, rest});
      if (Whole ? taken > rest : taken >= rest) return give_up(r);
      r.at += taken;
    }
    if constexpr (base::terminates)
      if (is_skip && !base::terminators::pass_skip(r)) return;
    if (is_skip) return r.jump(hub<typename Code::read>);
    if (!Code::found(r, static_cast<unsigned>(lexeme), Contested)) give_up(r);
  }

  /// Scans the current lexeme again, by the table.
  struct by_table {
    LRK_DETAIL_INLINE static void run(regs r) {
      const char* const begin = r.frame.token_begin;
      std::conditional_t<lexer::may_ask, partial_text, whole_text> rest{
          {begin, static_cast<std::size_t>(r.frame.end - begin)}};
      if constexpr (lexer::may_ask) rest.last = Whole;
      if constexpr (lexer::has_anchors) {
        // Only the scanner knows what lies before the window, and whether that begins with a byte-order mark.
        if (begin - r.frame.origin <= 3) return give_up(r);
        rest.before = begin[-1];
      }
      dfa_run scan;
      if constexpr (keeps_state) scan.state += base::state_in(r.frame).mode();
      scan = longest_match(lexer{}, rest, scan);
      const std::size_t backup = scan.at - scan.best.end;
      // If the lexer has long tokens such as comments, even a short backup may mean ill-formed UTF-8 inside
      // one, so the scanner must look at it.
      if (scan.best.lexeme == 0 || backup > (lexer::may_back_up_far ? 0 : short_backup) ||
          (scan.state != dead_state && (!Whole || backup != 0)) ||
          (lexer::contextual && lexer::finishes(scan.best.lexeme)))
        return give_up(r);
      r.at = begin + scan.best.end;
      deliver<lexer::contextual>(r, scan.best.lexeme);
    }
  };

  /// A word ends at `at`.
  LRK_DETAIL_INLINE static void deliver_word(const regs& r, word_bytes spelled) {
    if constexpr (constexpr int others = Plan::value.other_bytes; others >= 0)
      if (LRK_DETAIL_UNLIKELY(r.at != r.frame.end && set<others>::has(byte_at(r))))
        return r.jump(hub<by_table>);
    constexpr unsigned name = lexer::accept.at[Plan::value.words.name_state];
    const std::size_t keyword = keyword_of<typename Plan::keywords>(spelled);
    if constexpr (Plan::value.words.keywords.has_undecided)
      if (LRK_DETAIL_UNLIKELY(keyword == undecided_word)) return r.jump(hub<by_table>);
    // Names get a copy of the code, in which the token is a constant.
    const bool is_taken = keyword == no_keyword ? Code::found(r, name, lexer::contextual)
                                                : Code::found(r, keyword, lexer::contextual);
    if (!is_taken) give_up(r);
  }
  struct any_word {
    LRK_DETAIL_INLINE static void run(regs r) {
      const char* const begin = r.at;
      r.at = pass_over<set<Plan::value.name_bytes>, 0>(begin + 1, r.frame.end);
      if (!Whole && LRK_DETAIL_UNLIKELY(r.at == r.frame.end)) return give_up(r);
      deliver_word(r, load_word(begin, r.at, r.frame.end));
    }
  };
  /// One vector finds the end of most words.
  struct usual_word {
    LRK_DETAIL_INLINE static void run(regs r) {
#if LRK_VECTOR_WIDTH != 0
      using name = set<Plan::value.name_bytes>;
      if constexpr (name::runs.count <= byte_runs::kept) {
        const char* const begin = r.at;
        if (LRK_DETAIL_UNLIKELY(r.frame.end - begin <= LRK_VECTOR_WIDTH)) return r.jump(hub<any_word>);
        const lane_word stops = lanes_outside<name>(begin + 1);
        if (LRK_DETAIL_UNLIKELY(stops == 0)) return r.jump(hub<any_word>);
        const std::size_t length = 1 + first_lane(stops);
        r.at += length;
        return deliver_word(r, load_padded_word(begin, length));
      }
#endif
      any_word::run(r);
    }
  };

  /// How many edges of a node get code of their own for this goal. In a loop that has matched nothing yet, such
  /// as a string's body, only the edges to a match do, and those come first. The others, such as an escape,
  /// share the code for `no_goal`.
  static consteval int edge_count(lexer_node node, symbol_id goal) {
    if (goal == no_symbol || node.loop < 0 || node.lexeme != 0) return node.last_edge - node.first_edge;
    int edge = node.first_edge;
    while (edge < node.last_edge && Plan::value.nodes.at[Plan::value.edges.at[edge].node].lexeme != 0) ++edge;
    return edge - node.first_edge;
  }

  /// Takes the byte that leads to `Node`, and goes on from there. `Depth` is that of the hub that this is in.
  /// These steps nest as deep as a pattern, and g++ optimises each level before inlining it; so each is one
  /// function.
  template <int Node, class Goal, int Depth = Plan::value.nodes.at[Node].depth,
            class Edges =
                std::make_integer_sequence<int, edge_count(Plan::value.nodes.at[Node], Goal::terminal)>>
  struct take;

  template <class Step, bool Checked>
  struct pass_to {
    LRK_DETAIL_INLINE static void run(regs r) {
      if (Checked && r.is_deep()) return give_up(r);
      r.jump(hub<Step>);
    }
  };
  /// The step to `Node`: inlined, or else a call of its hub. That call checks the call stack if it leads no
  /// deeper into the DFA, as one in every cycle must, or if it leads deeper than `most_hops`.
  template <int Node, class Goal, int Depth, int Own = Plan::value.nodes.at[Node].depth>
  using step_to =
      std::conditional_t<Plan::value.nodes.at[Node].is_hub,
                         pass_to<take<Node, Goal>, (Own <= Depth || Own > most_hops)>, take<Node, Goal, Depth>>;

  template <int Node, class Goal, int Depth, int... Edge>
  struct take<Node, Goal, Depth, std::integer_sequence<int, Edge...>> {
    static constexpr lexer_node node = Plan::value.nodes.at[Node];

    LRK_DETAIL_INLINE static void run(regs r) {
      if constexpr (node.by_table) return r.jump(hub<by_table>);
      ++r.at;
      if constexpr (node.loop >= 0)
        r.at = pass_over<set<node.loop>, (set<node.loop>::size <= 16 ? 2 : 1)>(r.at, r.frame.end);
      if constexpr (node.loop >= 0 || sizeof...(Edge) != 0) {
        if (!LRK_DETAIL_UNLIKELY(r.at == r.frame.end)) {
          if ((... ||
               (set<Plan::value.edges.at[node.first_edge + Edge].bytes>::has(byte_at(r)) &&
                (step_to<Plan::value.edges.at[node.first_edge + Edge].node, Goal, Depth>::run(r), true))))
            return;
          if constexpr (int{sizeof...(Edge)} < node.last_edge - node.first_edge) {
            --r.at;
            return r.jump(hub<take<Node, no_goal>>);
          }
        } else if (!Whole) {
          return give_up(r);
        }
      }
      if constexpr (node.lexeme == 0 || (node.contested && lexer::finishes(node.lexeme))) {
        r.jump(hub<by_table>);
      } else if constexpr (node.lexeme == Goal::terminal && !lexer::finishes(node.lexeme)) {
        if constexpr (base::terminates) base::terminators::pass(r, node.lexeme);
        Goal::run(r);
      } else {
        deliver<node.contested>(r, node.lexeme);
      }
    }
  };

  template <int Begun>
  using first_step =
      std::conditional_t<Begun == no_lexeme_begins, giving_up,
                         std::conditional_t<Begun == word_begins, usual_word,
                                            std::conditional_t<Begun == blanks_begin, read_main,
                                                               take<(Begun > 0 ? Begun : 0), no_goal, 1>>>>;
  template <int... Byte>
  static consteval exact_array<typename frame::hub, sizeof...(Byte)>
  list_first_steps(std::integer_sequence<int, Byte...>) {
    return {{&hub_for<frame, first_step<Plan::value.begun_by[Byte]>>...}};
  }
  template <int Count>
  static constexpr auto first_steps = list_first_steps(std::make_integer_sequence<int, Count>());

  /// Jumps by a token's first byte. The processor often guesses this wrongly, and learns that sooner from a
  /// table of bytes than from one of classes; and one jump costs it less than a test for words followed by a
  /// jump.
  LRK_DETAIL_INLINE static void dispatch(const regs& r) { r.jump(first_steps<256>.at[byte_at(r)]); }

  /// The first few edges out of the start whose likely tokens a state shifts.
  struct root_list {
    static constexpr int capacity = 12;
    int count = 0;
    lexer_edge edge[capacity]{};
    state_id goal[capacity]{};

    /// Whether a first byte that is not in the list may well be right. Only then does the state `dispatch` on
    /// it, so if no state has one, that code is never compiled.
    bool has_others = Plan::value.words.name_state != 0;

    constexpr explicit root_list(state_id state) {
      for (int i = 0; i < Plan::value.nodes.at[0].last_edge; ++i) {
        const lexer_edge root = Plan::value.edges.at[i];
        const int lexeme = Plan::value.nodes.at[root.node].likely_lexeme;
        const bool is_token = lexeme != 0 && lexeme < lexer::terminal_count;
        const action_code action = is_token ? action_of(typename Code::syntax{}, state, lexeme) : 0;
        if (action > 0 && action < Code::syntax::state_count && count < capacity && !has_effect(lexeme)) {
          edge[count] = root;
          goal[count++] = action;
        } else if (action != 0 || !is_token || has_effect(lexeme)) {
          has_others = true;
        }
      }
    }
  };
  template <state_id State>
  static constexpr root_list shifted_roots{State};

public:
  /// Reads in a known state, where the first byte may show that the token is to be shifted. `States` are the
  /// `state_hubs`.
  template <class States, state_id State,
            class Roots = std::make_integer_sequence<int, shifted_roots<State>.count>>
  struct peek;
  template <class States, state_id State, int... Root>
  struct peek<States, State, std::integer_sequence<int, Root...>> {
    template <int Index>
    using root_step = step_to<shifted_roots<State>.edge[Index].node,
                              typename States::template shift_to<shifted_roots<State>.goal[Index]>, 0>;

    LRK_DETAIL_INLINE static void run(regs r) {
      r.token = Code::unread;
      if (r.is_deep()) return r.leave();
      if (reads_otherwise(r) || !begin_token(r) ||
          (... ||
           (set<shifted_roots<State>.edge[Root].bytes>::has(byte_at(r)) && (root_step<Root>::run(r), true))))
        return;
      if constexpr (shifted_roots<State>.has_others)
        dispatch(r);
      else
        r.jump(hub<by_table>);
    }
  };
};

/// Reads a text for `parser_code`.
template <class Plan, bool Whole, class Kept = void>
struct text_reading {
  template <class Code>
  using code = lexer_code<Code, Plan, Whole, Kept>;
};

} // namespace lrk::detail
