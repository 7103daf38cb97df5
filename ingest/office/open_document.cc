#include <map>
#include <utility>

#include "exday/ingest/containers/package.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/office/office.h"
#include "exday/ingest/office/story.h"
#include "exday/ingest/sheets/csv.h"

namespace exday::ingest {
namespace {

std::string_view value_of(pugi::xml_node node, std::string_view name) { return attribute(node, name).value(); }

bool is_hidden_row(pugi::xml_node row) { return is_among(value_of(row, "visibility"), {"collapse", "filter"}); }

/// Writes the text of one file of either kind.
class OpenDocumentWriter {
 public:
  explicit OpenDocumentWriter(std::string_view bytes) : package_(bytes) {
    if (package_.root("META-INF/manifest.xml").find_node([](pugi::xml_node node) {
          return local_name(node) == "encryption-data";
        }))
      throw ReadError("the document is locked with a password");
    if (!package_.has("content.xml")) throw ReadError("damaged office file: its text is missing");
  }

  /// The element that holds a part's content, with that part's styles brought into force.
  pugi::xml_node open(const std::string& part, std::string_view holder) {
    const pugi::xml_node root = package_.root(part);
    styles_.clear();
    for (const pugi::xml_node list : {child(package_.root("styles.xml"), "styles"), child(root, "automatic-styles")}) {
      for (const pugi::xml_node style : list.children()) styles_[value_of(style, "name")] = style;
    }
    styles_.erase("");
    return child(root, holder);
  }

  Look with_style(Look look, std::string_view name, std::size_t depth = 0) const {
    const auto found = styles_.find(name);
    if (found == styles_.end()) return look;
    kMarkupNesting.enforce(depth);
    look = with_style(look, value_of(found->second, "parent-style-name"), depth + 1);
    const pugi::xml_node text = child(found->second, "text-properties");
    if (const auto display = value_of(text, "display"); !display.empty()) look.is_hidden = display == "none";
    if (const auto line = value_of(text, "text-line-through-style"); !line.empty()) look.is_struck = line != "none";
    if (const auto height = value_of(text, "text-position"); !height.empty())
      look.is_raised = height.starts_with("super") || (height.front() > '0' && height.front() <= '9');
    look.is_hidden |= value_of(child(found->second, "table-properties"), "display") == "false";
    return look;
  }

  void write_children(pugi::xml_node parent, Look look, std::size_t depth, std::string& flow) {
    kMarkupNesting.enforce(depth);
    for (const pugi::xml_node node : parent.children()) write(node, look, depth + 1, flow);
    kTextSize.enforce(flow.size());
  }

  Story story;

 private:
  static void write_words(pugi::xml_node node, Look look, std::string& flow) {
    const std::size_t start = flow.size();
    // Between blocks, space only lays out the XML.
    const bool is_in_line = !is_among(local_name(node.parent()), {"text", "table", "table-row", "table-cell", "list"});
    for (const char c : std::string_view(look.is_shown() && is_in_line ? node.value() : "")) {
      const bool is_space = c == ' ' || c == '\n' || c == '\t' || c == '\r';
      if (!is_space || !(flow.ends_with(' ') || flow.ends_with('\n'))) flow += is_space ? ' ' : c;
    }
    if (look.is_raised) close_superscript(flow, start);
  }

  static bool is_left_out(pugi::xml_node node) {
    return is_among(node.name(), {"svg:title", "svg:desc"}) ||
           is_among(local_name(node), {"tracked-changes", "annotation", "note-citation", "hidden-text", "binary-data",
                                       "covered-table-cell", "script"}) ||
           value_of(node, "display") == "none" || value_of(node, "display") == "false" || is_hidden_row(node) ||
           value_of(child(node, "hidden-paragraph"), "is-hidden") == "true" || value_of(node, "is-hidden") == "true";
  }

  void write(pugi::xml_node node, Look look, std::size_t depth, std::string& flow) {
    if (node.type() != pugi::node_element) return write_words(node, look, flow);
    if (is_left_out(node)) return;
    const std::string_view name = local_name(node);
    if (name == "note-body") {
      std::string note;
      write_children(node, {}, depth, note);
      notes_ += note;
      return;
    }
    const std::size_t start = flow.size();
    story.has_object |= name == "object" || name == "object-ole";
    if (name == "s") flow.append(std::min(attribute(node, "c").as_uint(1), 3U), ' ');
    if (name == "tab") flow += '\t';
    if (name == "line-break" || name == "text-box") flow += '\n';
    write_children(node, with_style(look, value_of(node, "style-name")), depth, flow);
    if (name == "p" || name == "h" || name == "table") flow += "\n\n";
    if (name == "table-cell") close_cell(flow, start);
    if (name == "table-row") flow += '\n';
    if (name == "text") story.foot += std::exchange(notes_, {});
  }

  Package package_;
  std::map<std::string_view, pugi::xml_node> styles_;
  std::string notes_;
};

/// A figure or a day as the file stores it, not as its format rounds it.
std::string cell_text(OpenDocumentWriter& writer, pugi::xml_node cell) {
  for (const std::string_view name : {"value", "date-value"}) {
    if (!value_of(cell, name).empty()) return std::string(value_of(cell, name));
  }
  std::string text;
  writer.write_children(cell, {}, 0, text);
  close_cell(text, 0);
  return text;
}

struct SheetWalk {
  OpenDocumentWriter& writer;
  const RowVisitor& visit;
  int sheet = 0;
  std::size_t rows = 0;
  std::size_t cells = 0;

  void walk(pugi::xml_node group, std::size_t depth) {
    kMarkupNesting.enforce(depth);
    for (const pugi::xml_node node : group.children()) {
      if (local_name(node) == "table-row") read_row(node);
      if (is_among(local_name(node), {"table-header-rows", "table-rows", "table-row-group"})) walk(node, depth + 1);
    }
  }

  void read_row(pugi::xml_node source) {
    SheetRow row{0, {}, sheet, is_hidden_row(source)};
    std::size_t column = 0;
    for (const pugi::xml_node cell : source.children()) {
      if (!local_name(cell).ends_with("table-cell")) continue;
      const std::size_t last = column + attribute(cell, "number-columns-repeated").as_uint(1);
      const std::string text = local_name(cell) == "table-cell" ? cell_text(writer, cell) : "";
      const bool is_blank = text.find_first_not_of(" \t\n") == std::string::npos;
      while (!is_blank && column < last) {
        kColumns.enforce(++column);
        set_cell(row, column, text);
      }
      column = last;
    }
    const std::size_t last = rows + attribute(source, "number-rows-repeated").as_uint(1);
    while (!row.cells.empty() && rows < last) {
      kCells.enforce(cells += row.cells.size());
      row.number = static_cast<int>(std::min(++rows, kCells.most));
      visit(row);
    }
    rows = last;
  }
};

}  // namespace

Document read_odt(std::string_view bytes) {
  OpenDocumentWriter writer(bytes);
  Story& story = writer.story;
  writer.write_children(writer.open("content.xml", "body"), {}, 0, story.body);
  for (const pugi::xml_node page : writer.open("styles.xml", "master-styles").children()) {
    for (const pugi::xml_node margin : page.children()) {
      std::string flow;
      if (value_of(margin, "display") != "false") writer.write_children(margin, {}, 0, flow);
      std::string& side = local_name(margin).starts_with("header") ? story.head : story.foot;
      if (!side.ends_with(flow)) side += flow;
    }
  }
  return story.document();
}

void read_ods(std::string_view bytes, const RowVisitor& visit) {
  OpenDocumentWriter writer(bytes);
  SheetWalk sheets{writer, visit};
  for (const pugi::xml_node table : child(writer.open("content.xml", "body"), "spreadsheet").children()) {
    if (local_name(table) != "table" || writer.with_style({}, value_of(table, "style-name")).is_hidden) continue;
    ++sheets.sheet;
    sheets.rows = 0;
    sheets.walk(table, 0);
  }
}

}  // namespace exday::ingest
