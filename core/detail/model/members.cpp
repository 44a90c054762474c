#include "core/detail/model/members.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace picket::core::ampl {
namespace {

/// In steps. Without it, rounding would take the last member from 0..0.3 by 0.1.
constexpr double rangeSlack = 1e-9;

std::optional<double> soleNumber(const Tuple& member) {
    if (member.size() != 1 || !std::holds_alternative<double>(member[0]))
        return std::nullopt;
    return std::get<double>(member[0]);
}

/// As it would be written in a model.
std::string quotedName(std::string_view name) {
    std::string text = "'";
    for (const char character : name)
        text.append(character == '\'' ? 2 : 1, character);
    return text + "'";
}

} // namespace

Members::Members(double first, double last, double step)
    : m_first(first), m_step(step),
      m_count(std::max(0.0, std::floor((last - first) / step + rangeSlack) + 1)) {}

bool Members::add(const Tuple& member) {
    if (!m_sorted.insert(member).second)
        return false;
    m_order.push_back(member);
    return true;
}

Tuple Members::at(std::size_t position) const {
    return m_step != 0 ? Tuple{m_first + static_cast<double>(position) * m_step} : m_order[position];
}

bool Members::contains(const Tuple& member) const {
    if (m_step == 0)
        return m_sorted.contains(member);
    const std::optional<double> number = soleNumber(member);
    if (!number)
        return false;
    const double position = std::round((*number - m_first) / m_step);
    return position >= 0 && position < m_count && m_first + position * m_step == *number;
}

std::optional<std::pair<double, double>> Members::wholeSpan() const {
    const auto isWhole = [](const Tuple& member) {
        const std::optional<double> number = soleNumber(member);
        return number && *number == std::floor(*number);
    };
    if (size() == 0 || !isWhole(at(0)) || !std::ranges::all_of(m_order, isWhole))
        return std::nullopt;
    if (m_step != 0)
        return m_step == 1 ? std::optional(std::pair(m_first, m_first + m_count - 1)) : std::nullopt;
    const std::pair span(*soleNumber(*m_sorted.begin()), *soleNumber(*m_sorted.rbegin()));
    return span.second - span.first + 1 == size() ? std::optional(span) : std::nullopt;
}

std::string shown(const Value& value) {
    if (const auto* name = std::get_if<std::string_view>(&value))
        return quotedName(*name);
    return fmt::format("{}", std::get<double>(value) + 0.0); // Adding 0 turns -0 into 0.
}

std::string shown(std::string_view name, const Tuple& subscripts) {
    std::string text(name);
    for (const Value& subscript : subscripts)
        text.append(&subscript == subscripts.data() ? "[" : ",").append(shown(subscript));
    return subscripts.empty() ? text : text + "]";
}

} // namespace picket::core::ampl
