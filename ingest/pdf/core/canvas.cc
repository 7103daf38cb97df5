#include "exday/ingest/pdf/core/canvas.h"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "exday/ingest/limits.h"

namespace exday::ingest {
namespace {

constexpr std::uint32_t kWhite = 0xFFFFFF;

bool holds(const Box& box, double x, double y) {
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

bool meet(const Box& a, const Box& b) {
  return a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom;
}

bool are_alike(std::uint32_t one, std::uint32_t other) {
  constexpr int kUnseenStep = 6;
  for (const unsigned shift : {0U, 8U, 16U}) {
    if (std::abs(static_cast<int>(one >> shift & 0xFFU) - static_cast<int>(other >> shift & 0xFFU)) > kUnseenStep)
      return false;
  }
  return true;
}

}  // namespace

Colour colour_of(double red, double green, double blue) {
  std::uint32_t packed = 0;
  for (const double part : {red, green, blue})
    packed = packed << 8U | static_cast<std::uint32_t>(part > 0 ? std::lround(std::min(part, 1.0) * 255) : 0);
  return packed;
}

Box common_part(const Box& one, const Box& other) {
  return {std::max(one.left, other.left), std::max(one.top, other.top), std::min(one.right, other.right),
          std::min(one.bottom, other.bottom)};
}

void Canvas::set_ink(const Ink& ink) {
  is_new_colour_ |= ink.colour != ink_.colour;
  ink_ = ink;
}

void Canvas::add(const Glyph& glyph, double x, double y) {
  constexpr std::size_t kLongestStretch = 200;
  constexpr std::size_t kGlyphsInWord = 10;
  kWordsOnPage.enforce(marks_.size() / kGlyphsInWord);
  const double reach = 0.3 * glyph.size;
  if (!meet(ink_.clip, {x - reach, y - reach, x + reach, y + reach})) return;
  constexpr std::size_t kGlyphsOnPage = 4096;
  if (marks_.empty()) marks_.reserve(kGlyphsOnPage);
  const Glyph* last = marks_.empty() ? nullptr : &marks_.back().glyph;
  if (last == nullptr || is_new_colour_ || stretches_.back().paints_before != paints_.size() ||
      last->baseline != glyph.baseline || last->quarter_turns != glyph.quarter_turns ||
      glyph.left < last->left - glyph.size / 4 || marks_.size() - stretches_.back().first == kLongestStretch)
    stretches_.push_back({marks_.size(), 0, ink_.colour, paints_.size(), {x, y, x, y}});
  is_new_colour_ = false;
  marks_.push_back(
      {glyph, characters_.size(), glyph.text.size(), x, y, ink_.is_invisible ? Sight::kInvisible : Sight::kSeen});
  characters_ += glyph.text;
  Stretch& stretch = stretches_.back();
  stretch.end = marks_.size();
  stretch.box = {std::min(stretch.box.left, x), std::min(stretch.box.top, y), std::max(stretch.box.right, x),
                 std::max(stretch.box.bottom, y)};
}

void Canvas::add(const Paint& paint) {
  constexpr std::size_t kMostPaints = 3000;
  constexpr double kWidestRule = 2.5;
  // A picture may come in thin strips.
  if (!paint.is_picture && std::min(paint.box.right - paint.box.left, paint.box.bottom - paint.box.top) < kWidestRule)
    return;
  is_full_ |= paints_.size() == kMostPaints;
  if (!is_full_) paints_.push_back(paint);
}

void Canvas::hide_covered(const Stretch& stretch) {
  for (std::size_t later = stretch.paints_before; later < paints_.size(); ++later) {
    const Paint& paint = paints_[later];
    if (!paint.is_opaque || !meet(paint.box, stretch.box)) continue;
    const double thickness = std::min(paint.box.right - paint.box.left, paint.box.bottom - paint.box.top);
    for (std::size_t at = stretch.first; at < stretch.end; ++at) {
      Mark& mark = marks_[at];
      if (mark.sight == Sight::kSeen && holds(paint.box, mark.x, mark.y) && thickness > 0.45 * mark.glyph.size)
        mark.sight = paint.is_picture ? Sight::kUnderPicture : Sight::kHidden;
    }
  }
}

/// A stretch is hidden whole or not at all, as letters may stray over the edge of their background.
bool Canvas::hide_unseen_colour(const Stretch& stretch) {
  if (!stretch.colour || (is_full_ && stretch.paints_before == paints_.size())) return false;
  std::uint32_t background = kWhite;
  for (std::size_t earlier = stretch.paints_before; earlier-- > 0;) {
    const Paint& paint = paints_[earlier];
    if (!meet(paint.box, stretch.box)) continue;
    if (!paint.colour || !are_alike(*paint.colour, *stretch.colour)) return false;
    if (paint.is_opaque && holds(paint.box, stretch.box.left, stretch.box.top) &&
        holds(paint.box, stretch.box.right, stretch.box.bottom)) {
      background = *paint.colour;
      break;
    }
  }
  if (!are_alike(background, *stretch.colour)) return false;
  bool had_letters = false;
  for (std::size_t at = stretch.first; at < stretch.end; ++at) {
    // A space parts words in any colour.
    if (marks_[at].sight != Sight::kSeen || text_of(marks_[at]) == U" ") continue;
    marks_[at].sight = Sight::kHidden;
    had_letters = true;
  }
  return had_letters;
}

void Canvas::hide_repeats(const Stretch& earlier, const Stretch& later) {
  std::size_t from = earlier.first;
  for (std::size_t at = later.first; at < later.end; ++at) {
    Mark& mark = marks_[at];
    const double slack = std::min(0.12 * mark.glyph.size, (mark.glyph.right - mark.glyph.left) / 2);
    while (from < earlier.end && marks_[from].glyph.left < mark.glyph.left - slack) ++from;
    for (std::size_t other = from; other < earlier.end && marks_[other].glyph.left <= mark.glyph.left + slack;
         ++other) {
      if (marks_[other].sight == Sight::kSeen && text_of(marks_[other]) == text_of(mark)) mark.sight = Sight::kHidden;
    }
  }
}

/// Bold type and shadows are made by printing a second time, a little aside.
void Canvas::hide_overprints() {
  constexpr std::size_t kMostNeighbours = 300;
  const auto start_of = [this](const Stretch* each) -> const Glyph& { return marks_[each->first].glyph; };
  std::vector<const Stretch*> sorted;
  sorted.reserve(stretches_.size());
  for (const Stretch& each : stretches_) sorted.push_back(&each);
  std::sort(sorted.begin(), sorted.end(), [&](const Stretch* a, const Stretch* b) {
    return std::tie(start_of(a).quarter_turns, start_of(a).baseline, a) <
           std::tie(start_of(b).quarter_turns, start_of(b).baseline, b);
  });
  for (std::size_t one = 0; one < sorted.size(); ++one) {
    const Glyph& start = start_of(sorted[one]);
    for (std::size_t two = one + 1; two < std::min(sorted.size(), one + kMostNeighbours); ++two) {
      const Glyph& other = start_of(sorted[two]);
      if (other.quarter_turns != start.quarter_turns || other.baseline - start.baseline > 0.2 * start.size) break;
      if (other.left < marks_[sorted[one]->end - 1].glyph.right &&
          start.left < marks_[sorted[two]->end - 1].glyph.right)
        hide_repeats(*std::min(sorted[one], sorted[two]), *std::max(sorted[one], sorted[two]));
    }
  }
}

/// A scanner's program puts its reading over the picture, invisibly, or under it.
bool Canvas::reveal_ocr_layer() {
  const auto is_of_layer = [](const Mark& mark) { return mark.sight >= Sight::kInvisible; };
  const auto count = std::count_if(marks_.begin(), marks_.end(), is_of_layer);
  const auto seen =
      std::count_if(marks_.begin(), marks_.end(), [](const Mark& mark) { return mark.sight == Sight::kSeen; });
  if (count <= seen) return false;
  Box pictures{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  for (const Paint& paint : paints_) {
    if (!paint.is_picture) continue;
    pictures = {std::min(pictures.left, paint.box.left), std::min(pictures.top, paint.box.top),
                std::max(pictures.right, paint.box.right), std::max(pictures.bottom, paint.box.bottom)};
  }
  const auto is_on_picture = [&](const Mark& mark) { return is_of_layer(mark) && holds(pictures, mark.x, mark.y); };
  if (std::count_if(marks_.begin(), marks_.end(), is_on_picture) <= seen) return false;
  for (Mark& mark : marks_) {
    if (is_on_picture(mark)) mark.sight = Sight::kSeen;
  }
  return true;
}

Canvas::Seen Canvas::look() {
  Seen seen;
  for (const Stretch& stretch : stretches_) {
    hide_covered(stretch);
    seen.has_white_text |= hide_unseen_colour(stretch);
  }
  seen.has_ocr_layer = reveal_ocr_layer();
  hide_overprints();
  WordBuilder words;
  for (Mark& mark : marks_) {
    mark.glyph.text = text_of(mark);
    if (mark.sight == Sight::kSeen) words.add(mark.glyph);
  }
  seen.runs = words.runs();
  return seen;
}

}  // namespace exday::ingest
