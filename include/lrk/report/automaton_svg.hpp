// Draws a small automaton without Graphviz.
#pragma once

#include <lrk/report/numbered.hpp>
#include <lrk/report/table_view.hpp>

namespace lrk::detail {

/// States stand in columns by their distance from state 0, with a gap before each column and after the last.
/// Edges run as on a circuit board, so none crosses a box: all that enter one state share a colour and a
/// vertical *track* in each gap, and those that go backwards get there along a horizontal one below the boxes.
class automaton_drawing {
public:
  static bool fits(const table_view& view) {
    const automaton<heap_column>& states = view.subject.states();
    if (view.subject.is_strong() || states.state_count > 40) return false;
    int arrows = states.goto_target.size;
    for (state_id state = 0; state < states.state_count; ++state)
      arrows += states.shifts_end(state) - states.shifts_begin(state);
    return arrows <= 160;
  }

  explicit automaton_drawing(const table_view& view) : view_(view), boxes_(count_of(view.rows())) {
    stack_boxes();
    assign_tracks();
    int x = 0;
    for (column& each : columns_) {
      each.first_track = x + pitch;
      each.left = each.first_track + spacing * count_of(each.tracks) + pitch;
      x = each.left + each.width + each.label_width;
    }
    width_ = x;
  }

  std::string svg() const {
    text_writer out;
    out << "<svg id=\"drawing\" role=\"img\" aria-label=\"The automaton\" width=\"" << width_ << "\" height=\""
        << height_ + spacing * count_of(bottom_tracks_) + pitch << "\">\n";
    for (state_id state = 0; state < count_of(boxes_); ++state) draw_edges(out, state);
    for (state_id state = 0; state < count_of(boxes_); ++state) draw_box(out, state);
    return (out << "</svg>\n").text;
  }

private:
  /// The height of a line of text. Edges enter boxes at multiples of it and leave halfway between those, so
  /// that the two never overlap.
  static constexpr int pitch = 16;
  static constexpr int spacing = 7; ///< The distance between adjacent tracks.

  struct box {
    int column = -1;
    int top = 0;
    int height = 0;
    std::vector<std::pair<std::string, bool>> lines; ///< Each item, and whether it is of the kernel.
    std::vector<state_id> targets;
  };
  struct column {
    int left = 0, width = 0, label_width = 0, bottom = pitch, first_track = 0;
    std::vector<state_id> tracks; ///< In the gap before it.
  };
  const table_view& view_;
  numbered<box> boxes_;
  numbered<column> columns_;
  std::vector<state_id> bottom_tracks_;
  int width_ = 0, height_ = 0;

  static int pixels(const std::string& text) { return static_cast<int>(width_of(text)) * 73 / 10; }
  static int index_in(const std::vector<state_id>& list, state_id state) {
    return static_cast<int>(std::find(list.begin(), list.end(), state) - list.begin());
  }
  static void add_once(std::vector<state_id>& list, state_id state) {
    if (index_in(list, state) == count_of(list)) list.push_back(state);
  }
  std::string label(state_id target) const { return clipped(view_.entering_name(target), 16); }

  /// Breadth first, each box as nearly level with the box that leads to it as there is room for.
  void stack_boxes() {
    std::vector<state_id> queue{0};
    boxes_[0].column = 0;
    for (std::size_t next = 0; next < queue.size(); ++next) {
      box& here = boxes_[queue[next]];
      columns_.resize(here.column + 2);
      column& place = columns_[here.column];
      for (const table_view::shown_item& each : view_.items(queue[next])) {
        here.lines.emplace_back(clipped(item_text(view_.grammar, each.item), 56), each.in_kernel);
        place.width = std::max({place.width, pixels(here.lines.back().first) + pitch, 5 * pitch});
      }
      here.targets = view_.successors(queue[next], true);
      here.top = std::max(here.top, place.bottom);
      here.height = pitch * (2 + std::max(count_of(here.lines), count_of(here.targets))) - pitch / 4;
      place.bottom = here.top + here.height + pitch + pitch / 4;
      height_ = std::max(height_, place.bottom);
      for (const state_id target : here.targets) {
        place.label_width = std::max(place.label_width, pixels(label(target)));
        if (boxes_[target].column >= 0) continue;
        boxes_[target].column = here.column + 1;
        boxes_[target].top = here.top;
        queue.push_back(target);
      }
    }
  }

  void assign_tracks() {
    for (const box& source : boxes_)
      for (auto target = source.targets.rbegin(); target != source.targets.rend(); ++target) {
        add_once(columns_[source.column + 1].tracks, *target);
        add_once(columns_[boxes_[*target].column].tracks, *target);
        if (boxes_[*target].column <= source.column) add_once(bottom_tracks_, *target);
      }
  }
  int track(int gap, state_id target) const {
    return columns_[gap].first_track + spacing * index_in(columns_[gap].tracks, target);
  }

  void draw_edges(text_writer& out, state_id state) const {
    const box& source = boxes_[state];
    const int x = columns_[source.column].left + columns_[source.column].width;
    int y = source.top + pitch / 2;
    for (const state_id target : source.targets) {
      const box& goal = boxes_[target];
      y += pitch;
      out << "<g class=\"edge\" data-edge=\"" << state << '-' << target
          << "\" style=\"--hue:" << target * 137 % 360 << "\"><path d=\"M" << x << ' ' << y << 'H'
          << track(source.column + 1, target);
      if (goal.column <= source.column)
        out << 'V' << height_ + spacing * index_in(bottom_tracks_, target) << 'H' << track(goal.column, target);
      out << 'V' << goal.top + pitch << 'H' << columns_[goal.column].left - 1 << "m-7 -4l7 4l-7 4\"/><text x=\""
          << x + 4 << "\" y=\"" << y - 3 << "\">" << html_escaped(label(target)) << "</text></g>\n";
    }
  }

  void draw_box(text_writer& out, state_id state) const {
    const box& here = boxes_[state];
    const column& place = columns_[here.column];
    int y = here.top + pitch;
    out << "<a href=\"#s" << state << "\" data-box=\"" << state << "\" class=\"box"
        << (view_.has_conflict(state) ? " clash" : "") << "\"><rect rx=\"5\" x=\"" << place.left << "\" y=\""
        << here.top << "\" width=\"" << place.width << "\" height=\"" << here.height
        << "\"/><text class=\"title\" x=\"" << place.left + pitch / 2 << "\" y=\"" << y << "\">State " << state
        << "</text>";
    for (const auto& [text, in_kernel] : here.lines)
      out << "<text" << (in_kernel ? "" : " class=\"closure\"") << " x=\"" << place.left + pitch / 2
          << "\" y=\"" << (y += pitch) << "\">" << html_escaped(text) << "</text>";
    out << "</a>\n";
  }
};

} // namespace lrk::detail
