#pragma once

// Each logs one kind of edit or its undoing, or refuses it.

#include "exday/events/edits/editor.h"

namespace exday::events {

void amend(Editor& editor);
void withdraw(Editor& editor);
/// `kind` is kLink or kUnlink.
void rule(Editor& editor, MendKind kind);
void acknowledge(Editor& editor);
void review(const Editor& editor);

}  // namespace exday::events
