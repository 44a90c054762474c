#include "wsn/detail/constraints/constraint.h"

#include <algorithm>

namespace picket::wsn {

bool Constraint::holds() {
    std::vector<core::Violation> list;
    listViolations(list);
    return list.empty();
}

void ConstraintSet::add(Constraint& constraint, double largestViolation) {
    m_members.push_back({&constraint, m_size, constraint.size(), largestViolation});
    m_size += constraint.size();
}

void ConstraintSet::adopt(const core::Penalties& penalties) {
    for (const Member& member : m_members) {
        m_changed.clear();
        for (const std::size_t index : penalties.changed)
            if (index >= member.first && index < member.first + member.size)
                m_changed.push_back(index - member.first);
        member.constraint->adopt({penalties.multipliers.subspan(member.first, member.size), m_changed});
    }
}

std::vector<core::Violation> ConstraintSet::violations() {
    std::vector<core::Violation> list;
    for (const Member& member : m_members) {
        const std::size_t known = list.size();
        member.constraint->listViolations(list);
        for (core::Violation& violation : std::span(list).subspan(known))
            violation = {member.first + violation.constraint,
                         std::min(violation.amount, member.largestViolation)};
    }
    return list;
}

bool ConstraintSet::holds() {
    return std::ranges::all_of(m_members, [](const Member& member) { return member.constraint->holds(); });
}

std::span<const double> ConstraintSet::multipliersOf(const Constraint& constraint,
                                                     std::span<const double> multipliers) const {
    const Member& member = *std::ranges::find(m_members, &constraint, &Member::constraint);
    return multipliers.subspan(member.first, member.size);
}

} // namespace picket::wsn
