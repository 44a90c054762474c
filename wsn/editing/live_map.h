#pragma once

#include "wsn/assess.h"

#include <memory>

namespace picket::wsn {

/// The figures of a scenario that keeps changing. Only cells in reach of a change are worked out again.
class LiveMap {
public:
    struct Frame {
        Grid grid{};
        CellFigures cells{};
        int worstCell = -1;
        std::vector<SensorFigures> routes{}; ///< For each enabled sensor, with only its hops filled in.
        /// Whether the figures are only a quick estimate, as under the area guarantee or a limit for the day.
        bool estimated = false;
    };

    LiveMap();
    ~LiveMap();
    /// @throws Cancelled, after which the next call takes up the work that was left.
    [[nodiscard]] Frame update(const Scenario& scenario, const std::stop_token& stop = {});

private:
    struct State;
    std::unique_ptr<State> m_state;
};

} // namespace picket::wsn
