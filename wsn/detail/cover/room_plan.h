#pragma once

#include "wsn/detail/cover/cover.h"
#include "wsn/detail/cover/room_proof.h"
#include "wsn/detail/cover/rooms.h"
#include "wsn/detail/cover/windows.h"

namespace picket::wsn::cover {

/// The best layout of one room, and the stations and witnesses that its searches have gathered.
///
/// It is improved in windows of a few neighbouring sensors. So a gain needs a proof only where it was made,
/// it need not wait until all the rest of a large room is served again, and windows can be searched in
/// parallel.
class RoomPlan {
public:
    /// Finds a first layout. The task and the rule must outlive it.
    RoomPlan(const Task& task, const FusionRule& rule, Room room, std::uint64_t seed);

    /// Searches round every sensor, and again round any that this changes. Each pass has larger windows and
    /// more patience than the one before. Returns whether the cost fell.
    bool improve(int pass);

    [[nodiscard]] Layout layout() const { return m_cover.layoutOf(m_cover.choices()); }
    /// Whether the proof has passed it, on all but the pieces that no sensor was found for.
    [[nodiscard]] bool isProved() const { return m_proved; }
    [[nodiscard]] const Cover& cover() const { return m_cover; }
    /// By grid cell, where above zero. A cell may be listed several times.
    [[nodiscard]] const std::vector<std::pair<int, double>>& multipliers() const { return m_multipliers; }

private:
    /// What the search of a window has found.
    struct Finds {
        struct Sensor {
            Station station;
            std::optional<int> index; ///< Absent for a new station.
            int heading;
        };
        std::optional<std::vector<Sensor>> cheaper{};
        std::vector<Witness> witnesses{};
        std::vector<std::pair<int, double>> multipliers{};
    };

    [[nodiscard]] std::vector<Watch> watches() const;
    [[nodiscard]] Finds search(std::span<const Choice> freed, double movesPerSensor,
                               std::uint64_t seed) const;
    void searchTogether(std::span<const Window> windows, double movesPerSensor);
    void replace(std::span<const Choice> freed, std::span<const Finds::Sensor> sensors);

    const Task& m_task;
    core::Random m_random;
    Cover m_cover;
    RoomProof m_proof;
    bool m_proved = false;
    std::vector<Choice> m_searched; ///< The sensors that have been near the middle of a window in this pass.
    std::vector<std::pair<int, double>> m_multipliers;
};

} // namespace picket::wsn::cover
