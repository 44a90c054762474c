#pragma once

#include "wsn/detail/bound/relaxation.h"

namespace picket::wsn::bound {

/// Solves a relaxation's dual, splits the patches that hold it down, and goes on.
class Refinement {
public:
    Refinement(const Task& task, Relaxation& relaxation);

    /// Goes on while there is room for `entries`. Returns a dual value, or 0 once the task
    /// is stopped.
    double growTo(double entries);
    /// The same in rounds, each of which also drops idle rows, and adds the checkpoints and cuts that the
    /// fractions of sensors fail. The value then holds only for whole sensors.
    double tighten(double entries);

private:
    void addCuts(std::size_t most);
    /// The columns whose patches hold the bound down, the most urgent first.
    [[nodiscard]] std::vector<int> tightColumns() const;

    const Task& m_task;
    Relaxation& m_relaxation;
    core::CoveringDual m_dual;
};

/// What whole sensors cost at least, if fractions of them cost `dualValue`. Each part of a site that shares
/// no sensor with the rest needs whole sensors of its own.
[[nodiscard]] double roundedUpByParts(const Task& task, core::Covering covering, double dualValue);

} // namespace picket::wsn::bound
