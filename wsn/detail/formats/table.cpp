#include "wsn/detail/formats/table.h"

#include "core/base/text.h"

#include <algorithm>

namespace picket::wsn {
namespace {

constexpr std::size_t maxFields = 1024; // Further columns are read past, so that a huge line takes no memory.

} // namespace

void TableReader::skipBlanks() {
    m_rest.remove_prefix(
        std::min(m_rest.size(), m_rest.find_first_not_of(m_separator == '\t' ? " " : " \t")));
}

std::string TableReader::quotedField(TableRow& row) {
    std::string text;
    for (;;) {
        const std::size_t end = m_rest.find('"', 1);
        if (end == std::string_view::npos) {
            row.unclosedQuote = true;
            return text;
        }
        text += m_rest.substr(1, end - 1);
        m_rest.remove_prefix(end + 1);
        if (!m_rest.starts_with('"'))
            break;
        text += '"';
    }
    m_line += std::ranges::count(text, '\n');
    return text;
}

std::string TableReader::field(TableRow& row) {
    std::string text = m_rest.starts_with('"') ? quotedField(row) : "";
    const std::string ends = m_separator == ' ' ? " \t\r\n" : std::string{m_separator, '\r', '\n'};
    std::string plain(m_rest.substr(0, m_rest.find_first_of(ends)));
    m_rest.remove_prefix(plain.size());
    std::string_view kept = core::trimmed(plain);
    constexpr std::string_view hardSpace = "\xC2\xA0";
    while (kept.starts_with(hardSpace))
        kept.remove_prefix(hardSpace.size());
    while (kept.ends_with(hardSpace))
        kept.remove_suffix(hardSpace.size());
    return text.append(kept);
}

bool TableReader::next(TableRow& row) {
    row = {};
    while (row.fields.empty() && !m_rest.empty()) {
        row.line = ++m_line;
        for (skipBlanks(); !atLineEnd(); skipBlanks()) {
            std::string text = field(row);
            // Between spaces, a unit in brackets belongs to the name before it: X (m).
            if (m_separator == ' ' && !row.fields.empty() && (text.starts_with('(') || text.starts_with('[')))
                row.fields.back() += " " + text;
            else if (row.fields.size() < maxFields)
                row.fields.push_back(std::move(text));
            if (!atLineEnd())
                m_rest.remove_prefix(1);
        }
        core::takeLine(m_rest);
        while (!row.fields.empty() && row.fields.back().empty())
            row.fields.pop_back();
    }
    return !row.fields.empty();
}

} // namespace picket::wsn
