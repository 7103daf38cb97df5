#include "exday/ingest/unicode.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "exday/ingest/charset.h"
#include "exday/ingest/document.h"

namespace exday::ingest {
namespace {

icu::StringPiece piece(std::string_view text) { return {text.data(), static_cast<int32_t>(text.size())}; }

std::string to_utf8(const icu::UnicodeString& text) {
  std::string utf8;
  return text.toUTF8String(utf8);
}

bool is_utf8(std::string_view bytes) {
  if (std::accumulate(bytes.begin(), bytes.end(), std::uint8_t{0}, std::bit_or<std::uint8_t>()) < 0x80) return true;
  UErrorCode status = U_ZERO_ERROR;
  int32_t length = 0;
  u_strFromUTF8(nullptr, 0, &length, bytes.data(), static_cast<int32_t>(bytes.size()), &status);
  return status != U_INVALID_CHAR_FOUND;
}

/// UTF-16 without a mark shows as a zero in every other byte.
const char* unmarked_utf16(std::string_view bytes) {
  const std::size_t pairs = std::min<std::size_t>(bytes.size(), 512) / 2;
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t pair = 0; pair < pairs; ++pair) {
    if (bytes[2 * pair] != 0 && bytes[2 * pair + 1] == 0) ++little;
    if (bytes[2 * pair] == 0 && bytes[2 * pair + 1] != 0) ++big;
  }
  if (little * 4 > pairs * 3) return "UTF-16LE";
  return big * 4 > pairs * 3 ? "UTF-16BE" : nullptr;
}

/// The wider set that a label has come to mean. Empty for Unicode and for Windows-1252, which are tried anyway.
std::string browsers_charset(const std::string& label) {
  constexpr std::array<std::pair<const char*, const char*>, 12> kMeanings{{{"ISO-8859-1", ""},
                                                                           {"US-ASCII", ""},
                                                                           {"windows-1252", ""},
                                                                           {"UTF-8", ""},
                                                                           {"UTF-16", ""},
                                                                           {"UTF-16LE", ""},
                                                                           {"UTF-16BE", ""},
                                                                           {"ISO-8859-9", "windows-1254"},
                                                                           {"TIS-620", "windows-874"},
                                                                           {"GB2312", "gb18030"},
                                                                           {"Big5", "Big5-HKSCS"},
                                                                           {"EUC-KR", "windows-949"}}};
  const auto usual_name = [](const char* name) {
    UErrorCode status = U_ZERO_ERROR;
    const char* usual = ucnv_getAlias(name, 0, &status);
    return std::string_view(usual == nullptr ? "" : usual);
  };
  const std::string_view own = label.empty() ? "" : usual_name(label.c_str());
  const auto* known = std::find_if(kMeanings.begin(), kMeanings.end(),
                                   [&](auto& each) { return own.empty() || usual_name(each.first) == own; });
  return known == kMeanings.end() ? label : known->second;
}

/// UTF-8 in which a stray byte counts as Windows-1252; or, if the strays are the more, one older set throughout.
std::string with_strays(std::string_view bytes) {
  std::string text;
  std::size_t strays = 0;
  std::size_t sequences = 0;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[at]);
    const std::string_view character = bytes.substr(at, lead < 0xC0 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4);
    const bool is_stray = lead >= 0x80 && !is_utf8(character);
    if (lead >= 0x80) ++(is_stray ? strays : sequences);
    if (strays > sequences + 100) break;
    text += is_stray ? convert(character.substr(0, 1), "windows-1252") : character;
    at += is_stray ? 1 : character.size();
  }
  if (strays <= sequences) return text;
  const std::string foreign = foreign_charset(bytes);
  return convert(bytes, foreign.empty() ? "windows-1252" : foreign.c_str());
}

std::string to_unicode(std::string_view bytes, const std::string& declared) {
  UErrorCode status = U_ZERO_ERROR;
  int32_t mark = 0;
  const char* marked = ucnv_detectUnicodeSignature(bytes.data(), static_cast<int32_t>(bytes.size()), &mark, &status);
  if (marked != nullptr && std::string_view(marked).starts_with("UTF-") && std::string_view(marked) != "UTF-7") {
    const std::string_view rest = bytes.substr(static_cast<std::size_t>(mark));
    if (std::string_view(marked) != "UTF-8") return convert(rest, marked);
    return is_utf8(rest) ? std::string(rest) : with_strays(rest);
  }
  if (const char* wide = unmarked_utf16(bytes)) return convert(bytes, wide);
  if (is_utf8(bytes)) return std::string(bytes);
  const std::string charset = browsers_charset(declared);
  const std::string text = charset.empty() ? "" : convert(bytes, charset.c_str());
  return text.empty() ? with_strays(bytes) : text;
}

/// Null where the character is left to NFKC.
const char16_t* replacement(UChar32 c, bool after_digit) {
  switch (c) {
    case u'¹':
    case u'²':
    case u'³':
    case u'⁰':
    case u'⁴':
    case u'⁵':
    case u'⁶':
    case u'⁷':
    case u'⁸':
    case u'⁹':
    case u'†':
    case u'‡':
    case u'•':
    case u'®':
    case u'™': return u" ";
    case u'‘':
    case u'’':
    case u'´':
    case u'`':
    case u'′': return u"'";
    case u'“':
    case u'”':
    case u'„':
    case u'«':
    case u'»': return u"\"";
    case u'−': return u"-";
    case u'×':
    case u'∗':
    case u'⋅': return u"*";
    case u'÷':
    case u'∕': return u"/";
    case u'→':
    case u'⟶':
    case u'⇒': return u"->";
    case u'¼': return after_digit ? u".25" : u"0.25";
    case u'½': return after_digit ? u".5" : u"0.5";
    case u'¾': return after_digit ? u".75" : u"0.75";
    case u'\t': return u"\t";
    default: break;
  }
  switch (u_charType(c)) {
    case U_DASH_PUNCTUATION: return u"-";
    case U_FORMAT_CHAR: return u"";
    case U_CONTROL_CHAR:
    case U_PRIVATE_USE_CHAR:
    case U_LINE_SEPARATOR:
    case U_PARAGRAPH_SEPARATOR: return u" ";
    default: return nullptr;
  }
}

}  // namespace

std::string convert(std::string_view bytes, const char* charset) {
  return to_utf8(icu::UnicodeString(bytes.data(), static_cast<int32_t>(bytes.size()), charset));
}

std::u32string code_points(std::string_view marked) {
  const icu::UnicodeString text = icu::UnicodeString::fromUTF8(piece(to_unicode(marked, {})));
  std::u32string points;
  for (int32_t at = 0; at < text.length(); at = text.moveIndex32(at, 1))
    points.push_back(static_cast<char32_t>(text.char32At(at)));
  return points;
}

std::string decode(std::string_view bytes, const std::string& declared_charset) {
  std::string text = to_unicode(bytes, declared_charset);
  const std::string_view head = std::string_view(text).substr(0, 4096);
  const auto controls = std::count_if(head.begin(), head.end(), [](char c) { return c >= 0 && c < '\t'; });
  if (static_cast<std::size_t>(controls) * 100 > head.size()) {
    throw ReadError(
        "binary data in no known format (PDF, PNG, JPEG, TIFF, text, HTML, mail, office files, ZIP and tar.gz are read)");
  }
  return text;
}

std::string plain_characters(std::string_view utf8) {
  const auto is_plain = [](char c) { return (c >= ' ' && c < '\x7F' && c != '`') || c == '\t'; };
  if (std::all_of(utf8.begin(), utf8.end(), is_plain)) return std::string(utf8);
  const icu::UnicodeString source = icu::UnicodeString::fromUTF8(piece(utf8));
  icu::UnicodeString mapped;
  for (int32_t at = 0; at < source.length(); at = source.moveIndex32(at, 1)) {
    const UChar32 c = source.char32At(at);
    if (const char16_t* plain = replacement(c, at > 0 && u_isdigit(source[at - 1]) != 0)) {
      mapped.append(plain, -1);
    } else {
      mapped.append(c);
    }
  }
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* nfkc = icu::Normalizer2::getNFKCInstance(status);
  if (nfkc == nullptr) throw std::runtime_error("ICU has no data for normalisation");
  return to_utf8(nfkc->normalize(mapped, status));
}

std::string tidy_spacing(std::string_view text) {
  std::string tidy(text.size(), '\0');
  std::size_t size = 0;
  int gap = 0;
  for (const char c : text) {
    if (c == ' ' || c == '\t') {
      gap += c == '\t' ? 3 : 1;
      continue;
    }
    if (gap > 0 && size > 0) tidy[size++] = gap >= 3 ? '\t' : ' ';
    gap = 0;
    tidy[size++] = c;
  }
  tidy.resize(size);
  return tidy;
}

std::string valid_utf8(std::string_view bytes) {
  return is_utf8(bytes) ? std::string(bytes) : to_utf8(icu::UnicodeString::fromUTF8(piece(bytes)));
}

}  // namespace exday::ingest
