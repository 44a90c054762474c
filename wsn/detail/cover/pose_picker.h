#pragma once

#include "wsn/detail/cover/cover.h"

namespace picket::wsn::cover {

/// What is asked of the next sensor.
struct Vacancy {
    int target = 0;                   ///< The witness that it must see.
    std::span<const double> prices{}; ///< By type, what its gain is divided by. Infinite rules a type out.
    double leastGain = 0;
    std::span<const Choice> removed{}; ///< Places round these are tried too.
};

/// Finds the sensor that would do most for the short witnesses of a cover, for its price.
class PosePicker {
public:
    /// They must all outlive it. A witness weighs 1 + its multiplier.
    PosePicker(const Task& task, Cover& cover, core::Random& random)
        : m_task(task), m_cover(cover), m_random(random) {}

    void setMultipliers(std::span<const double> multipliers) { m_multipliers = multipliers; }
    [[nodiscard]] double weightOf(int witness) const {
        return (1 + (witness < std::ssize(m_multipliers) ? m_multipliers[witness] : 0)) / Cover::whole;
    }

    /// A place between the stations that proves best becomes a station.
    [[nodiscard]] std::optional<Choice> pick(const Vacancy& vacancy);
    /// Looks for new stations from which to see a witness, and returns whether it found any.
    bool addStationsFor(int witness);

private:
    struct Aimed {
        int heading = 0;
        double gain = 0;
    };
    struct Best {
        std::optional<Choice> choice{};
        double score = 0;
    };

    [[nodiscard]] double gainOf(int witness, int type) const {
        return weightOf(witness) * std::clamp(m_cover.lackOf(witness), 0, m_cover.shareOf(witness, type));
    }
    [[nodiscard]] Aimed aim(const Station& station, std::span<const Sighting> seen, Headings allowed);
    void tryStations(const Vacancy& vacancy, Best& best);
    void tryNudge(const Vacancy& vacancy, const Station& from, Best& best);

    const Task& m_task;
    Cover& m_cover;
    core::Random& m_random;
    std::span<const double> m_multipliers;
    std::vector<int> m_near;       ///< The short witnesses that a sensor could see together with the target.
    std::vector<float> m_mostGain; ///< By station, whatever its heading.
    std::vector<Sighting> m_seen;
};

} // namespace picket::wsn::cover
