#include "exday/ingest/pdf/core/form_fields.h"

#include <Dict.h>
#include <GfxFont.h>
#include <Page.h>

#include <algorithm>
#include <array>

#include "exday/ingest/pdf/core/statements.h"

namespace exday::ingest {
namespace {

/// Its own, or that of a field which it is part of.
bool has_value(const Object& widget) {
  constexpr int kDeepest = 16;
  Object field = widget.copy();
  for (int depth = 0; field.isDict(); ++depth, field = field.dictLookup("Parent")) {
    const Object value = field.dictLookup("V");
    if (depth == kDeepest || !(value.isNull() || value.isName("Off"))) return true;
  }
  return false;
}

bool makes_marks(std::string_view content) {
  constexpr std::array<std::string_view, 13> kIdle{"BMC", "EMC", "q",  "Q",  "BT", "ET", "Tf",
                                                   "Td",  "g",   "rg", "re", "W",  "n"};
  Statements statements(content);
  while (statements.next()) {
    if (std::ranges::find(kIdle, statements.name()) == kIdle.end()) return true;
  }
  return !statements.is_at_end();
}

bool is_blank(const Object& widget, const DocumentParts& parts) {
  const Object state = widget.dictLookup("AS");
  const Object style = widget.dictLookup("MK");
  // A background may cover text, and a caption is text.
  const bool has_style =
      style.isDict() && (style.getDict()->hasKey("BG") || (style.getDict()->hasKey("CA") && !state.isName("Off")));
  if (has_style || has_value(widget)) return false;
  const Object looks = widget.dictLookup("AP");
  Object look = looks.isDict() ? looks.dictLookup("N") : Object(objNull);
  if (look.isDict() && !state.isName()) return false;
  if (look.isDict()) look = look.dictLookup(state.getName());
  std::string content;
  if (look.isStream()) parts.inflate(*look.getStream(), content);
  return !makes_marks(content);
}

}  // namespace

FormFields::FormFields(Page& page, const DocumentParts& parts) {
  // Poppler's own list would first build every link and the whole form.
  const Object annotations = page.getAnnotsObject();
  for (int at = 0; annotations.isArray() && at < annotations.arrayGetLength(); ++at) {
    const Object each = annotations.arrayGet(at);
    if (!each.isDict() || !each.dictLookup("Subtype").isName("Widget")) continue;
    const Object& reference = annotations.arrayGetNF(at);
    if (reference.isRef() && is_blank(each, parts)) {
      blank.insert(reference.getRefNum());
    } else {
      has_marks = true;
    }
  }
}

}  // namespace exday::ingest
