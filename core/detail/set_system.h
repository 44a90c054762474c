#pragma once

#include <cstdint>
#include <vector>

namespace picket::core {

/// Sets with prices, and the elements that they have yet to cover. Both keep their first numbers as ids while
/// others are taken out.
class SetSystem {
public:
    struct Set {
        int id = 0;
        double price = 1;
        std::vector<int> elements{}; ///< Rising indices in `elements()`.
    };
    struct Element {
        int id = 0;
        double multiplier = 0;
        std::vector<int> sets{}; ///< Rising indices in `sets()`.
    };

    /// Elements that are in no set are left out.
    SetSystem(std::vector<Set> sets, int elements);

    [[nodiscard]] const std::vector<Set>& sets() const { return m_sets; }
    [[nodiscard]] const std::vector<Element>& elements() const { return m_elements; }
    [[nodiscard]] std::int64_t entries() const { return m_entries; }
    /// The ids of the sets that have been taken, and their price.
    [[nodiscard]] const std::vector<int>& taken() const { return m_taken; }
    [[nodiscard]] double paid() const { return m_paid; }
    /// Whether an element has lost all its sets.
    [[nodiscard]] bool infeasible() const;

    [[nodiscard]] std::vector<double> multipliers() const;
    void setMultipliers(const std::vector<double>& multipliers);

    /// Takes some sets into the cover, and rules others out.
    void decide(const std::vector<int>& take, const std::vector<int>& drop);
    /// Takes each set that is an element's only one, and drops the sets and elements that others make
    /// needless, for as long as that changes anything and `work` lasts. The least price stays the same.
    void reduce(std::int64_t& work);
    /// The parts that share no element, with nothing taken, the smallest first.
    [[nodiscard]] std::vector<SetSystem> parts() const;

private:
    SetSystem() = default;

    void keepOnly(const std::vector<char>& sets, const std::vector<char>& elements);
    void link();
    void takeSoleSets();
    void dropImpliedElements(std::int64_t& work);
    void dropOutdoneSets(std::int64_t& work);

    std::vector<Set> m_sets;
    std::vector<Element> m_elements;
    std::int64_t m_entries = 0;
    std::vector<int> m_taken;
    double m_paid = 0;
};

} // namespace picket::core
