#include "exday/extract/census/shapes.h"

#include <algorithm>

#include "exday/model/fields.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

class ItemFinder {
 public:
  ItemFinder(const Reading& reading, std::vector<bool> is_known)
      : reading_(reading), prose_(reading.prose), text_(prose_.lower()), taken_(std::move(is_known)) {}

  std::vector<Item> find() {
    for (const DateMention& each : reading_.dates.all()) add({FigureShape::kDate, each.span, text_of(each.date)});
    for (const Money& each : reading_.money) {
      if (each.span.size() > each.figure.size())
        add({FigureShape::kAmount, each.span, text_of(each.amount), each.currency});
    }
    find_codes();
    find_ratios();
    find_numbers();
    std::sort(items_.begin(), items_.end(), [](const Item& a, const Item& b) { return a.span.begin < b.span.begin; });
    return std::move(items_);
  }

 private:
  void add(Item item) {
    const auto first = taken_.begin() + static_cast<std::ptrdiff_t>(item.span.begin);
    const auto last = first + static_cast<std::ptrdiff_t>(item.span.size());
    const bool is_new = std::none_of(first, last, std::identity());
    std::fill(first, last, true);
    if (is_new) items_.push_back(std::move(item));
  }

  void find_codes() {
    static const Pattern bracketed(R"(\((?:[A-Za-z ]{3,12}: )?([A-Z][A-Z0-9.]{1,7})[,)])");
    static const Pattern isin(R"(\b[a-z]{2}[0-9a-z]{9}\d\b)");
    for (const Match& match : prose_.find_all(isin)) {
      if (std::ranges::none_of(match.of(prose_.text()), is_lower))
        add({FigureShape::kIsin, match, prose_.words(match)});
    }
    for (const Match& match : bracketed.find_all(prose_.text()))
      add({FigureShape::kCode, match[1], prose_.words(match[1])});
  }

  void find_ratios() {
    // "7:19" and "1-for-4", but not "17:30:00"
    static const Pattern pair(R"((?:^|[^\w:.,/])({NUM})(?:\x20?:\x20?|-[a-z]{2,4}-)({NUM})(:\d\d)?)");
    for (const Match& match : prose_.find_all(pair)) {
      const auto one = reading_.number(match[1]);
      const auto other = reading_.number(match[2]);
      // "Version 0: 100.0000" is a label and its value.
      const bool is_label = text_[match[1].end] == ':' && text_[match[2].begin - 1] == ' ';
      if (one && other && !is_label)
        add({FigureShape::kRatio, {match[1].begin, match.end}, one->str() + ":" + other->str()});
    }
    for (const Ratio& each : reading_.ratios(prose_.all())) {
      if (each.form != Ratio::Form::kBare && !contains(each.span.of(text_), "=")) worded_.push_back(each);
    }
  }

  /// The end of the digits and marks that start here.
  std::size_t end_of_number(std::size_t at) const {
    while (at < text_.size() && (is_digit(text_[at]) || (at + 1 < text_.size() && is_digit(text_[at + 1]) &&
                                                         contains(".,'", text_.substr(at, 1)))))
      ++at;
    return at;
  }

  void find_numbers() {
    static const Pattern spelt("{count=*}");
    static const Pattern percent("^ {percent}");
    for (const Ratio& each : worded_) add_worded_ratio(each);
    for (std::size_t at = 0; at < text_.size(); ++at) {
      if (!is_digit(text_[at])) continue;
      const Span span{at, end_of_number(at)};
      at = span.end;
      if (taken_[span.begin]) continue;
      const bool is_in_word = (span.begin > 0 && is_letter(text_[span.begin - 1])) ||
                              (span.end < text_.size() && is_letter(text_[span.end]));
      const auto value = reading_.number(span);
      const bool has_decimals =
          value ? value->scale() > 0 : span.of(text_).find_first_of(".,") != std::string_view::npos;
      if (is_in_word && !has_decimals) continue;
      add({prose_.has(percent, prose_.after(span.end, 10)) ? FigureShape::kPercentage
           : has_decimals                                  ? FigureShape::kAmount
                                                           : FigureShape::kNumber,
           span, text_of(value)});
    }
    for (const Mention& each : prose_.mentions(spelt)) {
      // In most languages "one" is also the article.
      if (each.meaning.value() != "1")
        add({FigureShape::kNumber, each.span, std::string(each.meaning.value()), {}, true});
    }
  }

  /// An amount within "0.11 shares and $1.44 for each share" stays an item of its own.
  void add_worded_ratio(const Ratio& ratio) {
    if (taken_[ratio.span.begin] || taken_[ratio.span.end - 1]) return;
    items_.push_back({FigureShape::kRatio,
                      ratio.span,
                      ratio.received.str() + ":" + ratio.held.str(),
                      {},
                      ratio.received == Decimal(1) && ratio.held == Decimal(1)});
    std::fill_n(taken_.begin() + static_cast<std::ptrdiff_t>(ratio.span.begin), ratio.span.size(), true);
  }

  const Reading& reading_;
  const Prose& prose_;
  std::string_view text_;
  std::vector<bool> taken_;
  std::vector<Ratio> worded_;
  std::vector<Item> items_;
};

}  // namespace

std::vector<Item> find_items(const Reading& reading, const std::vector<bool>& is_known) {
  return ItemFinder(reading, is_known).find();
}

}  // namespace exday::extract
