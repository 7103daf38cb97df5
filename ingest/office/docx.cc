#include <map>
#include <set>

#include "exday/ingest/containers/package.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/office/office.h"
#include "exday/ingest/office/story.h"

namespace exday::ingest {
namespace {

std::string_view setting_of(pugi::xml_node parent, std::string_view name) {
  return attribute(child(parent, name), "val").value();
}

/// Writes the parts of one document.
class WordWriter {
 public:
  WordWriter(pugi::xml_node styles, Story& story) : story_(story) {
    for (const pugi::xml_node style : styles.children()) styles_[attribute(style, "styleId").value()] = style;
    styles_.erase("");
  }

  void write_children(pugi::xml_node parent, Look look, std::size_t depth, std::string& flow) {
    kMarkupNesting.enforce(depth);
    for (const pugi::xml_node node : parent.children()) write(node, look, depth + 1, flow);
    kTextSize.enforce(flow.size());
  }

 private:
  static Look with_properties(Look look, pugi::xml_node properties) {
    const auto set = [properties](std::string_view name, bool& trait) {
      if (child(properties, name)) trait = !is_among(setting_of(properties, name), {"0", "false", "off"});
    };
    bool is_struck_twice = false;
    set("vanish", look.is_hidden);
    set("strike", look.is_struck);
    set("dstrike", is_struck_twice);
    look.is_struck |= is_struck_twice;
    if (child(properties, "vertAlign")) look.is_raised = setting_of(properties, "vertAlign") == "superscript";
    return look;
  }

  Look with_style(Look look, std::string_view name, std::size_t depth = 0) const {
    const auto found = styles_.find(name);
    if (found == styles_.end()) return look;
    kMarkupNesting.enforce(depth);
    return with_properties(with_style(look, setting_of(found->second, "basedOn"), depth + 1),
                           child(found->second, "rPr"));
  }

  void write(pugi::xml_node node, Look look, std::size_t depth, std::string& flow) {
    const std::string_view name = local_name(node);
    const std::size_t start = flow.size();
    // A fallback repeats what stands beside it, for older programs.
    if (is_among(name, {"del", "moveFrom", "pPr", "rPr", "sdtPr", "instrText", "Fallback", "rt"})) return;
    if (name == "tr" && child(child(node, "trPr"), "del")) return;
    if (name == "p") look = with_style({}, setting_of(child(node, "pPr"), "pStyle"));
    if (name == "r") {
      const pugi::xml_node properties = child(node, "rPr");
      look = with_properties(with_style(look, setting_of(properties, "rStyle")), properties);
      if (!look.is_shown()) return;
    }
    story_.has_object |= name == "object" || name == "altChunk";
    if (name == "t") flow += node.child_value();
    if (name == "tab" || name == "ptab") flow += '\t';
    if (name == "br" || name == "cr" || name == "txbxContent") flow += '\n';
    if (name == "noBreakHyphen") flow += '-';
    if (name == "sym") flow += ' ';
    if (name == "num" || name == "den") flow += name == "num" ? "(" : " / (";
    write_children(node, look, depth, flow);
    if (name == "num" || name == "den") flow += ')';
    if (name == "r" && look.is_raised) close_superscript(flow, start);
    if (name == "tbl" || (name == "p" && !child(child(child(node, "pPr"), "rPr"), "del"))) flow += "\n\n";
    if (name == "tc") close_cell(flow, start);
    if (name == "tr") flow += '\n';
  }

  Story& story_;
  std::map<std::string_view, pugi::xml_node> styles_;
};

}  // namespace

Document read_docx(std::string_view bytes) {
  Package package(bytes);
  const std::string main = package.related({}, "officeDocument", "word/document.xml");
  if (!package.has(main)) throw ReadError("damaged office file: its text is missing");
  Story story;
  WordWriter writer(package.root(package.related(main, "styles", "word/styles.xml")), story);
  writer.write_children(package.root(main), {}, 0, story.body);
  // Each section has its headers and footers, mostly the same ones.
  std::set<std::string> parts;
  std::set<std::string> texts;
  for (const Package::Relation& each : package.relations(main)) {
    if (!is_among(each.kind, {"header", "footer", "footnotes", "endnotes"}) || !parts.insert(each.part).second)
      continue;
    std::string flow;
    writer.write_children(package.root(each.part), {}, 0, flow);
    if (texts.insert(flow).second) (each.kind == "header" ? story.head : story.foot) += flow;
  }
  return story.document();
}

}  // namespace exday::ingest
