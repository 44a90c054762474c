#include "core/detail/set_system.h"

#include <algorithm>
#include <utility>

namespace picket::core {
namespace {

/// Whether one rising list holds all of another. Most pairs fail at once, by their sizes or their ends.
bool holdsAll(const std::vector<int>& whole, const std::vector<int>& part, std::int64_t& work) {
    --work;
    if (whole.size() < part.size() || whole.front() > part.front() || whole.back() < part.back())
        return false;
    work -= std::ssize(part);
    return std::ranges::includes(whole, part);
}

} // namespace

SetSystem::SetSystem(std::vector<Set> sets, int elements) : m_sets(std::move(sets)), m_elements(elements) {
    std::vector<char> used(elements);
    for (Set& set : m_sets) {
        std::ranges::sort(set.elements);
        for (const int element : set.elements)
            used[element] = 1;
    }
    for (int element = 0; element < elements; ++element)
        m_elements[element].id = element;
    keepOnly(std::vector<char>(m_sets.size(), 1), used);
}

bool SetSystem::infeasible() const {
    return std::ranges::any_of(m_elements, [](const Element& element) { return element.sets.empty(); });
}

std::vector<double> SetSystem::multipliers() const {
    std::vector<double> all(m_elements.size());
    std::ranges::transform(m_elements, all.begin(), &Element::multiplier);
    return all;
}

void SetSystem::setMultipliers(const std::vector<double>& multipliers) {
    for (std::size_t i = 0; i < m_elements.size(); ++i)
        m_elements[i].multiplier = multipliers[i];
}

void SetSystem::keepOnly(const std::vector<char>& sets, const std::vector<char>& elements) {
    std::vector<int> renumbered(m_elements.size());
    int count = 0;
    for (std::size_t i = 0; i < m_elements.size(); ++i) {
        renumbered[i] = elements[i] != 0 ? count : -1;
        if (elements[i] != 0)
            std::swap(m_elements[count++], m_elements[i]);
    }
    m_elements.resize(count);
    for (std::size_t i = 0; i < m_sets.size(); ++i) {
        std::vector<int>& own = m_sets[i].elements;
        if (sets[i] == 0)
            own.clear();
        for (int& element : own)
            element = renumbered[element];
        std::erase(own, -1);
    }
    std::erase_if(m_sets, [](const Set& set) { return set.elements.empty(); });
    link();
}

void SetSystem::link() {
    for (Element& element : m_elements)
        element.sets.clear();
    m_entries = 0;
    for (int set = 0; set < std::ssize(m_sets); ++set) {
        m_entries += std::ssize(m_sets[set].elements);
        for (const int element : m_sets[set].elements)
            m_elements[element].sets.push_back(set);
    }
}

void SetSystem::decide(const std::vector<int>& take, const std::vector<int>& drop) {
    std::vector<char> sets(m_sets.size(), 1);
    std::vector<char> elements(m_elements.size(), 1);
    for (const int set : take) {
        if (std::exchange(sets[set], 0) == 0)
            continue;
        m_taken.push_back(m_sets[set].id);
        m_paid += m_sets[set].price;
        for (const int element : m_sets[set].elements)
            elements[element] = 0;
    }
    for (const int set : drop)
        sets[set] = 0;
    keepOnly(sets, elements);
}

void SetSystem::takeSoleSets() {
    std::vector<int> sole;
    for (const Element& element : m_elements)
        if (element.sets.size() == 1)
            sole.push_back(element.sets[0]);
    if (!sole.empty())
        decide(sole, {});
}

// An element that is in all of another's sets is covered whenever that one is.
void SetSystem::dropImpliedElements(std::int64_t& work) {
    std::vector<char> kept(m_elements.size(), 1);
    for (int i = 0; i < std::ssize(m_elements) && work > 0; ++i) {
        if (kept[i] == 0)
            continue;
        Element& own = m_elements[i];
        const int smallest =
            std::ranges::min(own.sets, {}, [this](int set) { return m_sets[set].elements.size(); });
        for (const int other : m_sets[smallest].elements) {
            if (other != i && kept[other] != 0 && holdsAll(m_elements[other].sets, own.sets, work)) {
                kept[other] = 0;
                own.multiplier += m_elements[other].multiplier;
            }
        }
    }
    if (std::ranges::count(kept, 0) > 0)
        keepOnly(std::vector<char>(m_sets.size(), 1), kept);
}

void SetSystem::dropOutdoneSets(std::int64_t& work) {
    std::vector<char> kept(m_sets.size(), 1);
    for (int i = 0; i < std::ssize(m_sets) && work > 0; ++i) {
        const Set& own = m_sets[i];
        const int rarest = std::ranges::min(own.elements, {},
                                            [this](int element) { return m_elements[element].sets.size(); });
        const auto outdoes = [&](int other) {
            return other != i && kept[other] != 0 && m_sets[other].price <= own.price &&
                   holdsAll(m_sets[other].elements, own.elements, work);
        };
        kept[i] = std::ranges::any_of(m_elements[rarest].sets, outdoes) ? 0 : 1;
    }
    if (std::ranges::count(kept, 0) > 0)
        keepOnly(kept, std::vector<char>(m_elements.size(), 1));
}

void SetSystem::reduce(std::int64_t& work) {
    constexpr int workPerEntry = 6; // Of renumbering, in one round.
    for (std::int64_t before = -1; before != m_entries && work > 0 && !infeasible();) {
        before = m_entries;
        work -= workPerEntry * m_entries;
        takeSoleSets();
        dropImpliedElements(work);
        dropOutdoneSets(work);
    }
}

std::vector<SetSystem> SetSystem::parts() const {
    std::vector<SetSystem> parts;
    std::vector<int> renumbered(m_elements.size(), -1);
    std::vector<char> seen(m_sets.size());
    for (int first = 0; first < std::ssize(m_sets); ++first) {
        if (std::exchange(seen[first], 1) != 0)
            continue;
        SetSystem part;
        part.m_sets.push_back(m_sets[first]);
        for (std::size_t next = 0; next < part.m_sets.size(); ++next) {
            std::vector<int> own = std::move(part.m_sets[next].elements);
            for (int& element : own) {
                if (renumbered[element] < 0) {
                    renumbered[element] = static_cast<int>(part.m_elements.size());
                    part.m_elements.push_back(m_elements[element]);
                    for (const int set : m_elements[element].sets)
                        if (std::exchange(seen[set], 1) == 0)
                            part.m_sets.push_back(m_sets[set]);
                }
                element = renumbered[element];
            }
            std::ranges::sort(own);
            part.m_sets[next].elements = std::move(own);
        }
        part.link();
        parts.push_back(std::move(part));
    }
    std::ranges::stable_sort(parts, {}, &SetSystem::entries);
    return parts;
}

} // namespace picket::core
