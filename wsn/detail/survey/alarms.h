#pragma once

#include "wsn/detail/estimate/rulebook.h"

namespace picket::wsn {

/// What one sensor read of an event, in deviations of its noise.
struct HeardReading {
    int sensor = 0;
    double value = 0;
};

/// The rules of a layout, run on single events. A sensor without a reading says no, and adds nothing to a
/// sum.
class Alarms {
public:
    /// The model must outlive it.
    Alarms(const SensingModel& model, Layout poses, const std::stop_token& stop);

    [[nodiscard]] bool fires(std::span<const HeardReading> readings);
    /// The chance that any test fires at an event, of which only the sensors in `heard` give a reading. That
    /// of the place's own test is exact, and what other tests add is simulated as if by `trials` draws.
    [[nodiscard]] double chance(Point event, std::span<const HeardReading> heard, int trials,
                                core::Random& random);

private:
    /// What the model expects a sensor to read.
    struct Expected {
        bool heard = false;
        double amplitude = 0; ///< For a rated type, the chance of a yes.
    };

    void mergeSingleVotes();
    [[nodiscard]] double expectedAt(int sensor, Point event) const;
    [[nodiscard]] double draw(int sensor, core::Random& random) const;
    [[nodiscard]] double chanceOf(const RulebookEntry& test) const;
    [[nodiscard]] const RulebookEntry* ownTestAt(Point event) const;
    [[nodiscard]] double shareRescued(const RulebookEntry* own, std::span<const HeardReading> heard,
                                      int misses, core::Random& random);
    /// Whether any test fires on `m_readings`, which only the sensors in `heard` have.
    [[nodiscard]] bool anyFires(std::span<const HeardReading> heard) const;

    const SensingModel& m_model;
    Layout m_poses;
    Census m_census;
    std::vector<RulebookEntry> m_tests;
    double m_silence; ///< The reading that stands for none.
    /// The rest are by sensor.
    std::vector<bool> m_isRated;
    std::vector<std::vector<int>> m_testsOf;
    std::vector<double> m_leastAlarming; ///< No test fires unless one of its voters reads more.
    std::vector<double> m_readings;
    std::vector<Expected> m_expected;
};

} // namespace picket::wsn
