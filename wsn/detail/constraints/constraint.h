#pragma once

#include "core/eds.h"

namespace picket::wsn {

/// One kind of requirement as EDS sees it: a run of multipliers, which it numbers from 0.
class Constraint {
public:
    virtual ~Constraint() = default;

    /// How many multipliers it has.
    [[nodiscard]] virtual std::size_t size() const = 0;
    /// Takes up its multipliers, which stay valid until the next call.
    virtual void adopt(const core::Penalties& penalties) = 0;
    /// Appends what the present layout violates.
    virtual void listViolations(std::vector<core::Violation>& out) = 0;
    [[nodiscard]] virtual bool holds();
};

/// The constraints of one search, numbered one after another for the EDS loop.
class ConstraintSet {
public:
    /// EDS is told of no violation above `largestViolation`. The constraint must outlive the set.
    void add(Constraint& constraint, double largestViolation = std::numeric_limits<double>::infinity());

    [[nodiscard]] std::size_t size() const { return m_size; }
    void adopt(const core::Penalties& penalties);
    [[nodiscard]] std::vector<core::Violation> violations();
    [[nodiscard]] bool holds();
    /// The part of `multipliers` that belongs to one member.
    [[nodiscard]] std::span<const double> multipliersOf(const Constraint& constraint,
                                                        std::span<const double> multipliers) const;

private:
    struct Member {
        Constraint* constraint;
        std::size_t first, size;
        double largestViolation;
    };

    std::vector<Member> m_members;
    std::vector<std::size_t> m_changed;
    std::size_t m_size = 0;
};

} // namespace picket::wsn
