// The checks on the identifiers in the series table.

#include <fmt/core.h>

#include <map>
#include <memory_resource>
#include <unordered_map>

#include "exday/model/isin.h"
#include "exday/model/series_name.h"
#include "exday/model/strings.h"
#include "exday/verify/checks/checks.h"

namespace exday::verify {
namespace {

/// The row in which each of some cells first stands.
class FirstRows {
 public:
  explicit FirstRows(std::size_t cells) : rows_(cells, &memory_) {}

  /// The earlier row with that cell, or 0.
  std::size_t add(std::string_view cell, std::size_t row) {
    const auto [first, is_new] = rows_.try_emplace(cell, row);
    return is_new ? 0 : first->second;
  }

 private:
  std::pmr::monotonic_buffer_resource memory_;
  std::pmr::unordered_map<std::string_view, std::size_t> rows_;
};

/// Empty if the ISIN is right.
std::string isin_fault(const std::string& isin) {
  const auto digit = isin_check_digit(isin);
  if (!digit) return isin + " is not of the form of an ISIN";
  return *digit == isin.back() ? "" : fmt::format("{} should have the check digit {}", isin, *digit);
}

/// Empty if the new name follows from the old. Whether its strike is right is the business of `strikes`.
std::string name_fault(const Adjustment& adjustment, const SeriesRow& row, const std::optional<SeriesRenaming>& names) {
  const bool code_may_change = adjustment.method == Method::kBasket || !adjustment.new_underlying_code.empty() ||
                               adjustment.event == Event::kNameChange || adjustment.event == Event::kMerger ||
                               adjustment.event == Event::kSpinOff;
  if (!names || (names->before.code != names->after.code && !code_may_change)) {
    return fmt::format("{} is not {} with a new strike and mark", row.new_series, row.old_series);
  }
  if (names->before.code != names->after.code) return {};
  if (names->after.mark.empty() || names->after.mark == names->before.mark) return row.new_series + " has no new mark";
  // A notice that names one mark means it for the series that had none.
  if (!adjustment.series_marks.empty() && names->before.mark.empty() &&
      !contains(adjustment.series_marks, names->after.mark)) {
    return fmt::format("{} should end in {}", row.new_series, adjustment.series_marks);
  }
  return {};
}

/// Classes of shares and kinds of contract add a character or two to one stem: SCAA and SCAB, TLSN and ETLSN.
bool are_related(std::string_view one, std::string_view other) {
  constexpr std::size_t kStem = 3;
  const auto stem = [](std::string_view code) {
    return code.substr(std::min(code.find_first_not_of("0123456789"), code.size()), kStem);
  };
  return one.empty() || other.empty() || contains(one, stem(other)) || contains(other, stem(one));
}

/// `codes` has one for each row.
void check_codes(const Adjustment& adjustment, const std::vector<std::string_view>& codes, Faults& faults) {
  std::map<std::string_view, std::size_t> counts;
  for (const std::string_view code : codes) ++counts[code];
  if (counts.empty()) return;
  const std::string& own = adjustment.underlying_code;
  const std::string_view usual =
      std::max_element(counts.begin(), counts.end(), [&own](auto& a, auto& b) {
        return std::pair(are_related(a.first, own), a.second) < std::pair(are_related(b.first, own), b.second);
      })->first;
  if (!are_related(usual, own))
    faults.add(Result::kWarn, fmt::format("the series are of {}, but the underlying is {}", usual, own));
  for (std::size_t at = 0; at < codes.size() && counts.size() > 1; ++at) {
    if (!are_related(codes[at], usual))
      faults.add(
          Result::kFail,
          fmt::format("row {}: {} is of {}, not of {}", at + 1, adjustment.series[at].old_series, codes[at], usual),
          at + 1);
  }
}

}  // namespace

Check check_isins(const Subject& subject) {
  const Adjustment& adjustment = subject.adjustment;
  Faults faults("isin");
  std::size_t count = 0;
  for (const std::string* isin : {&adjustment.underlying_isin, &adjustment.new_underlying_isin}) {
    if (isin->empty()) continue;
    ++count;
    if (const std::string fault = isin_fault(*isin); !fault.empty())
      faults.add(Result::kFail, "the underlying's " + fault);
  }
  FirstRows first_rows(2 * adjustment.series.size());
  for (std::size_t row = 1; row <= adjustment.series.size(); ++row) {
    for (const std::string* isin : {&adjustment.series[row - 1].old_isin, &adjustment.series[row - 1].new_isin}) {
      if (isin->empty()) continue;
      ++count;
      if (const std::string fault = isin_fault(*isin); !fault.empty())
        faults.add(Result::kFail, fmt::format("row {}: {}", row, fault), row);
      if (const std::size_t earlier = first_rows.add(*isin, row); earlier != 0) {
        faults.add(Result::kFail, fmt::format("row {}: {} also serves a series in row {}", row, *isin, earlier), row);
      }
    }
  }
  return count == 0 ? faults.or_skip("no ISINs were read")
                    : faults.or_pass(fmt::format("all {} ISINs are well formed and distinct", count));
}

Check check_series(const Subject& subject) {
  const Adjustment& adjustment = subject.adjustment;
  Faults faults("series");
  for (const std::string& unread : adjustment.unread_rows) faults.add(Result::kFail, "could not read " + unread);
  FirstRows first_rows(adjustment.series.size());
  std::vector<std::string_view> codes(adjustment.series.size());
  for (std::size_t number = 1; number <= adjustment.series.size(); ++number) {
    const SeriesRow& row = adjustment.series[number - 1];
    if (row.old_version && row.new_version && *row.new_version != *row.old_version + 1) {
      faults.add(Result::kFail,
                 fmt::format("row {}: version {} should become {}, not {}", number, *row.old_version,
                             *row.old_version + 1, *row.new_version),
                 number);
    }
    if (row.old_series.empty() && row.new_series.empty()) continue;
    const auto names = parse_renaming(row.old_series, row.new_series);
    if (names) codes[number - 1] = names->before.code;
    if (const std::string fault = name_fault(adjustment, row, names); !fault.empty())
      faults.add(Result::kFail, fmt::format("row {}: {}", number, fault), number);
    if (const std::size_t earlier = first_rows.add(row.old_series, number); earlier != 0) {
      faults.add(Result::kFail, fmt::format("row {}: {} is also in row {}", number, row.old_series, earlier), number);
    }
  }
  check_codes(adjustment, codes, faults);
  if (adjustment.series.empty()) return faults.or_skip("no series were read");
  return faults.or_pass(fmt::format("all {} rows were read and are consistent", adjustment.series.size()));
}

}  // namespace exday::verify
